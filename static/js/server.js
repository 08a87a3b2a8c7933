const PATIENCE_MS = 20000;
const PATIENCE_WITH_FILES_MS = 180000;

/** The server said no. Any other failure means that it was not reached. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** GET, or POST if there is a body. Only Soilsheet's own JSON counts as an answer. */
export async function ask(url, body) {
  const controller = new AbortController();
  const isForm = body instanceof FormData;
  const timer = setTimeout(() => controller.abort(), isForm ? PATIENCE_WITH_FILES_MS : PATIENCE_MS);
  const type = isForm ? {} : { "Content-Type": "application/json" };
  try {
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      body: isForm ? body : body && JSON.stringify(body),
      headers: { Accept: "application/json", ...type, "X-CSRFToken": csrfToken() },
      cache: "no-store",
      signal: controller.signal,
    });
    if (response.status === 204) return null;
    const answer = await response.json();
    if (!response.ok) throw new Refusal(response.status, answer.detail);
    return answer;
  } finally {
    clearTimeout(timer);
  }
}

export function explain(error) {
  return error instanceof Refusal ? error.message : "The server did not answer. Try again.";
}

// Read each time, because signing in again in another tab changes it.
function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
}
