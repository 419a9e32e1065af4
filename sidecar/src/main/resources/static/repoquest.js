/**
 * @fileoverview Fills each mount point with HTML from RepoQuest, keeps it up to date, and sends what
 * its buttons and forms ask for. If RepoQuest is away, the page is left as it is.
 */
(() => {
  'use strict';

  const base = new URL('..', document.currentScript.src);
  const wide = window.matchMedia('(min-width: 1100px)');
  const RETRY_MILLISECONDS = 3000;

  /** Browser storage, which may be switched off. */
  class Memory {
    constructor(name) {
      this.name = name;
    }

    get(key) {
      try {
        return window[this.name].getItem(`repoquest.${key}`);
      } catch (unavailable) {
        return null;
      }
    }

    set(key, value) {
      try {
        window[this.name].setItem(`repoquest.${key}`, value);
        return true;
      } catch (unavailable) {
        return false;
      }
    }
  }

  const browser = new Memory('localStorage');
  const tab = new Memory('sessionStorage');
  let styles = null;

  // Styles come late, so that no page waits for them and other pages never get them.
  const loadStyles = () => {
    styles ??= new Promise((resolve) => {
      const link = document.createElement('link');
      link.rel = 'stylesheet';
      link.href = new URL('static/repoquest.css', base).href;
      link.addEventListener('load', resolve);
      link.addEventListener('error', resolve);
      document.head.append(link);
    });
    return styles;
  };

  const copy = async (button) => {
    const code = button.parentElement.querySelector('code');
    window.getSelection().selectAllChildren(code);
    // There is no clipboard API on plain HTTP, except on localhost.
    await (navigator.clipboard?.writeText(code.textContent) ?? document.execCommand('copy'));
    const label = button.textContent;
    button.textContent = button.dataset.rqCopy;
    setTimeout(() => button.replaceChildren(label), 1500);
  };

  const localTimes = (area) => {
    for (const time of area.querySelectorAll('time[datetime]')) {
      const style = {dateStyle: 'medium', timeStyle: 'short'};
      time.textContent = new Date(time.dateTime).toLocaleString(undefined, style);
    }
  };

  /** "?rq=classes" on Forgejo's home page puts that page of ours in its place. */
  const choosePage = (element) => {
    const query = new URLSearchParams(window.location.search);
    if (element.dataset.rqPlace === 'top' && /^[a-z]+$/.test(query.get('rq') ?? '')) {
      const usual = new URL(element.dataset.rqFragment, base).searchParams;
      usual.forEach((value, name) => query.set(name, value));
      element.dataset.rqFragment = `fragments/${query.get('rq')}?${query}`;
      element.dataset.rqPlace = 'page';
    }
  };

  /** One mount point and the fragment in it. */
  class Mount {
    constructor(element) {
      this.element = element;
      this.url = new URL(element.dataset.rqFragment, base);
      this.content = document.createElement('div');
      this.announcer = document.createElement('div');
      this.announcer.className = 'rq-unseen';
      this.announcer.setAttribute('role', 'status');
      this.slots = [...document.querySelectorAll('[data-rq-slot]')];
      this.html = '';
      this.notice = null;
      this.stream = null;
      this.requests = 0;
      this.retry = 0;
      this.news = 0;
    }

    start() {
      for (const area of [this.element, ...this.slots]) {
        area.addEventListener('click', (event) => this.click(event));
        area.addEventListener('submit', (event) => this.submit(event));
      }
      document.addEventListener('visibilitychange', () => this.wake());
      wide.addEventListener('change', () => this.arrange());
      this.refresh();
    }

    /** Only a visible tab holds a stream, since a browser allows six connections to a host. */
    wake() {
      this.stream?.close();
      this.stream = null;
      if (!document.hidden) {
        this.refresh();
      }
    }

    /** The address also tells RepoQuest that this refresh is its own news, and no page view. */
    async refresh(prompted = false) {
      const request = ++this.requests;
      try {
        const url = prompted ? `${this.url}${this.url.search ? '&' : '?'}live` : this.url;
        const response = await fetch(url, {credentials: 'include'});
        const html = await response.text();
        if (response.headers.has('RepoQuest-Other-User')) {
          // Whoever the cookie belongs to has signed out of Forgejo in this browser.
          await fetch(new URL('auth/sign-out', base), {method: 'POST', credentials: 'include'});
        }
        if (!response.ok && response.status < 500 && this.element.dataset.rqPlace === 'page') {
          await loadStyles();
          this.show('<div class="rq-home"><p></p></div>');
          this.fail(this.content.querySelector('p'), JSON.parse(html).detail);
          return;
        }
        if (!response.ok) {
          throw new Error(response.statusText);
        }
        if (html) {
          await loadStyles();
        }
        if (request === this.requests) {
          this.show(html);
          this.listen();
        }
      } catch (away) {
        this.tryLater();
      }
    }

    /** A burst of news costs two refreshes, however long it is. */
    async hear() {
      if (this.news++ === 0) {
        while (this.news > 0) {
          this.news = 1;
          await this.refresh(true);
          this.news -= 1;
        }
      }
    }

    tryLater() {
      clearTimeout(this.retry);
      if (this.html) {
        this.retry = setTimeout(() => this.wake(), RETRY_MILLISECONDS);
      }
    }

    listen() {
      const address = this.content.querySelector('[data-rq-events]')?.dataset.rqEvents;
      if (address && !this.stream && !document.hidden) {
        this.stream = new EventSource(address, {withCredentials: true});
        this.stream.addEventListener('changed', () => this.hear());
        this.stream.addEventListener('error', () => this.tryLater());
      }
    }

    show(html) {
      if (html !== this.html) {
        if (!this.content.isConnected) {
          this.place();
        }
        this.html = html;
        this.replaceContent(html);
        this.arrange();
        this.element.dispatchEvent(new CustomEvent('rq-shown', {bubbles: true}));
        this.content.querySelector('[data-rq-press]')?.click();
      }
      this.goOn();
    }

    place() {
      this.element.classList.add('rq');
      this.element.replaceChildren(this.content, this.announcer);
      if (this.element.dataset.rqPlace) {
        document.querySelector('main, [role="main"]')?.before(this.element);
      }
    }

    /** Keeps the focus, open sections and half-filled forms across an update. */
    replaceContent(html) {
      const focused = document.activeElement?.id;
      const opened = [...this.content.querySelectorAll('details[id][open]')];
      const kept = [...this.content.querySelectorAll('[data-rq-keep]')];
      this.content.innerHTML = html;
      localTimes(this.content);
      opened.forEach(({id}) => document.getElementById(id)?.setAttribute('open', ''));
      kept.forEach((form) => document.getElementById(form.id)?.replaceWith(form));
      for (const slot of this.slots) {
        const piece = this.content.querySelector(`[data-rq-piece="${slot.dataset.rqSlot}"]`);
        if (piece || this.content.querySelector('.rq-sidebar')) {
          slot.classList.add('rq');
          slot.replaceChildren(piece ?? '');
        }
      }
      if (focused?.startsWith('rq-')) {
        document.getElementById(focused)?.focus({preventScroll: true});
      }
      const sayings = [...this.content.querySelectorAll('[data-rq-say]')];
      const news = sayings.map((saying) => saying.textContent).join(' ');
      if (news !== this.announcer.textContent) {
        this.announcer.textContent = news;
      }
    }

    /** An open sidebar is docked beside a wide page. Otherwise it is a block above the content. */
    arrange() {
      const toggle = this.content.querySelector('[data-rq-toggle]');
      const open = (browser.get(`open.${wide.matches}`) ?? String(wide.matches)) === 'true';
      toggle?.setAttribute('aria-expanded', String(open));
      this.element.classList.toggle('rq-collapsed', !open);
      if (this.element.dataset.rqPlace === 'side') {
        const docked = Boolean(toggle) && open && wide.matches;
        document.documentElement.classList.toggle('rq-docked', docked);
      }
    }

    /** Follows a run that was just started, or a sign-in that needs no consent. */
    goOn() {
      const arrived = this.content.querySelector(`#rq-run-${Number(tab.get('following'))}`);
      const connect = this.content.querySelector('[data-rq-connect="true"]');
      if (arrived) {
        tab.set('following', '');
        window.location.assign(arrived.href);
      } else if (connect && Date.now() - Number(tab.get('connected')) > 60000) {
        if (tab.set('connected', Date.now())) {
          window.location.assign(this.connectAddress(connect));
        }
      }
    }

    connectAddress(link) {
      const address = new URL(link.href);
      address.searchParams.set('to', window.location.href);
      return address.href;
    }

    click(event) {
      const target = event.target.closest('a, button');
      if (target?.dataset.rqConnect) {
        target.href = this.connectAddress(target);
      } else if (target?.dataset.rqCopy) {
        copy(target).catch(() => target.blur());
      } else if (target?.hasAttribute('data-rq-toggle')) {
        browser.set(`open.${wide.matches}`, target.getAttribute('aria-expanded') !== 'true');
        this.arrange();
      } else if (target?.dataset.rqPost || target?.dataset.rqDelete) {
        this.send(target, target, null);
      }
    }

    /** A plain form would send "Origin: null" from Forgejo's pages, which RepoQuest refuses. */
    submit(event) {
      if (event.target.dataset.rqPost) {
        event.preventDefault();
        const form = new FormData(event.target);
        form.set('zone', new Intl.DateTimeFormat().resolvedOptions().timeZone);
        this.send(event.target, event.submitter, form);
      }
    }

    async send(source, button, body) {
      const {rqPost, rqDelete, rqConfirm} = source.dataset;
      if (button.hasAttribute('aria-busy') || (rqConfirm && !window.confirm(rqConfirm))) {
        return;
      }
      const url = new URL(rqPost ?? rqDelete, base);
      if (this.url.searchParams.has('user')) {
        url.searchParams.set('user', this.url.searchParams.get('user'));
      }
      this.notice?.remove();
      button.setAttribute('aria-busy', 'true');
      try {
        const method = rqPost ? 'POST' : 'DELETE';
        const response = await fetch(url, {method, body, credentials: 'include'});
        if (response.ok && source.dataset.rqInto) {
          document.getElementById(source.dataset.rqInto).innerHTML = await response.text();
          return;
        }
        const answer = response.status === 204 ? {} : await response.json();
        await (response.ok ? this.succeed(source, answer) : this.fail(source, answer.detail));
      } catch (away) {
        this.fail(source, this.content.firstElementChild.dataset.rqUnreachable);
      } finally {
        button.removeAttribute('aria-busy');
      }
    }

    async succeed(source, answer) {
      const {rqFollow, rqGo, rqDone} = source.dataset;
      if (rqFollow !== undefined) {
        tab.set('following', answer.id);
      }
      if (source.hasAttribute('data-rq-press')) {
        // Going back must not land on a page that goes forward by itself.
        window.location.replace(rqGo);
        return;
      }
      if (rqFollow || rqGo) {
        window.location.assign(rqFollow || rqGo);
        return;
      }
      source.reset?.();
      await this.refresh(true);
      if (rqDone) {
        this.tell(source, 'rq-good', [rqDone, ...(answer.warnings ?? [])].join('\n'));
      }
    }

    fail(source, message) {
      this.tell(source, 'rq-trouble', message);
    }

    tell(source, tone, message) {
      this.notice = document.createElement('p');
      this.notice.className = `rq-status rq-notice ${tone}`;
      this.notice.setAttribute('role', 'alert');
      this.notice.textContent = message;
      const anchor = source.closest('.rq-bar, .rq-row') ?? source;
      if (anchor.isConnected) {
        anchor.after(this.notice);
      } else {
        this.content.prepend(this.notice);
      }
    }
  }

  const mountAll = () => {
    // Another page has started a run, and sent its learner here to wait for it.
    if (window.location.hash.startsWith('#rq-follow-')) {
      tab.set('following', window.location.hash.replace(/\D/g, ''));
      window.history.replaceState(null, '', window.location.pathname);
    }
    for (const element of document.querySelectorAll('[data-rq-fragment]:not([data-rq-mounted])')) {
      element.setAttribute('data-rq-mounted', '');
      choosePage(element);
      new Mount(element).start();
    }
  };

  if (document.readyState === 'loading') {
    document.addEventListener('DOMContentLoaded', mountAll);
  } else {
    mountAll();
  }
})();
