/** @fileoverview Fetches a fragment, and fetches it again whenever the sidecar says that it changed. */

const RETRY_MILLISECONDS = 3000;

/** Keeps one view up to date. If the sidecar is away, the page is left as it is. */
class FragmentLoader {
  /** @param {!FragmentView} view */
  constructor(view) {
    this.view = view;
    this.url = new URL(view.element.dataset.rqFragment, SIDECAR_URL);
    this.stream = null;
    this.requests = 0;
    this.retry = 0;
    this.changes = 0;
  }

  /** Fetches the fragment for the first time. */
  start() {
    document.addEventListener('visibilitychange', () => this.reconnect());
    this.refresh(false);
  }

  /** Only a visible tab holds a stream, since a browser allows six connections to a host. */
  reconnect() {
    this.stream?.close();
    this.stream = null;
    if (!document.hidden) {
      this.refresh(false);
    }
  }

  /** @param {boolean} live true after an event or a button, which the sidecar counts as no view */
  async refresh(live) {
    const request = ++this.requests;
    try {
      const url = live ? `${this.url}${this.url.search ? '&' : '?'}live` : this.url;
      const response = await fetch(url, {credentials: 'include'});
      const html = await response.text();
      if (response.headers.has('RepoQuest-Other-User')) {
        // Whoever the cookie belongs to has signed out of Forgejo in this browser.
        const signOut = new URL('auth/sign-out', SIDECAR_URL);
        await fetch(signOut, {method: 'POST', credentials: 'include'});
      }
      if (!response.ok && response.status < 500 && this.view.element.dataset.rqPlace === 'page') {
        await this.showRefusal(JSON.parse(html).detail);
        return;
      }
      if (!response.ok) {
        throw new Error(response.statusText);
      }
      if (html) {
        await loadStyles();
      }
      if (request === this.requests) {
        this.view.show(html);
        this.listen();
      }
    } catch (away) {
      this.retryLater();
    }
  }

  /** @param {string} reason why a whole page of ours is not shown */
  async showRefusal(reason) {
    await loadStyles();
    this.view.show('<div class="rq-home"><p></p></div>');
    this.view.showNotice(this.view.content.querySelector('p'), 'rq-trouble', reason);
  }

  /** Opens the event stream that the fragment names, if it names one. */
  listen() {
    const address = this.view.content.querySelector('[data-rq-events]')?.dataset.rqEvents;
    if (address && !this.stream && !document.hidden) {
      this.stream = new EventSource(address, {withCredentials: true});
      this.stream.addEventListener('changed', () => this.onChange());
      this.stream.addEventListener('error', () => this.retryLater());
    }
  }

  /** Changes that arrive during a refresh cost one more refresh, however many they are. */
  async onChange() {
    if (this.changes++ === 0) {
      while (this.changes > 0) {
        this.changes = 1;
        await this.refresh(true);
        this.changes -= 1;
      }
    }
  }

  /** A page that has never had a fragment does not ask again. */
  retryLater() {
    clearTimeout(this.retry);
    if (this.view.html) {
      this.retry = setTimeout(() => this.reconnect(), RETRY_MILLISECONDS);
    }
  }
}
