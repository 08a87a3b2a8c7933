# Put POSTGRES_PASSWORD=(letters and digits) into a file named .env, then: docker compose up -d
name: soilsheet

x-soilsheet: &soilsheet
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://soilsheet:${POSTGRES_PASSWORD:?put it into .env}@database/soilsheet
    SOILSHEET_HTTPS: ${SOILSHEET_HTTPS:-}
    SOILSHEET_HOSTS: ${SOILSHEET_HOSTS:-*}
    SECRET_KEY: ${SECRET_KEY:-}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-3}
    SOILSHEET_BACKUPS: ${SOILSHEET_BACKUPS:+/backups}
  volumes:
    - data:/data # the secret key and the backups, unless .env has them elsewhere
    - ${SOILSHEET_BACKUPS:-unused}:/backups # a folder of the host's, which user 2720 can write to

services:
  database:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: soilsheet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it into .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=soilsheet]
      interval: 5s
      retries: 20

  web:
    <<: *soilsheet
    command: [serve, --lan, --no-worker]
    ports:
      - ${SOILSHEET_PUBLISH:-8000}:8000
    depends_on:
      database:
        condition: service_healthy

  worker:
    <<: *soilsheet
    command: [worker]
    healthcheck:
      disable: true # the image's check asks a web server
    depends_on:
      web:
        condition: service_healthy

volumes:
  data:
  database:
  unused:
