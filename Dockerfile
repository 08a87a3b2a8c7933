FROM python:3.11-slim-bookworm

# A lab's files belong to one major version of PostgreSQL, so the version is named. Debian's
# package is told to make no cluster of its own.
RUN install -d /etc/postgresql-common/createcluster.d \
    && echo "create_main_cluster = false" >/etc/postgresql-common/createcluster.d/soilsheet.conf \
    && apt-get update \
    && apt-get install -y --no-install-recommends \
        fonts-noto-core libharfbuzz-subset0 libpango-1.0-0 libpangoft2-1.0-0 postgresql-15 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 2720 --create-home soilsheet \
    && install -d -o soilsheet -g soilsheet -m 700 /data

COPY requirements.txt /source/
RUN pip install --no-cache-dir -r /source/requirements.txt
COPY . /source/
RUN pip install --no-cache-dir --no-deps /source && rm -rf /source

USER soilsheet
WORKDIR /data
ENV SOILSHEET_DATA=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=10s --start-period=5m \
    CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz', timeout=8)"]
ENTRYPOINT ["soilsheet"]
CMD ["serve", "--lan"]
