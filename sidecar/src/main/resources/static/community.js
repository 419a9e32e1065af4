/** @fileoverview Keeps a page of the community site current. The site works without it. */
(() => {
  'use strict';

  const shown = new Map();
  let stream = null;
  let news = 0;

  const linkHeadings = () => {
    for (const heading of document.querySelectorAll('.prose [id]:is(h1, h2, h3, h4)')) {
      if (!heading.querySelector('.anchor')) {
        const link = document.createElement('a');
        link.className = 'anchor';
        link.href = `#${heading.id}`;
        link.textContent = '#';
        link.setAttribute('aria-label', document.body.dataset.anchorLabel);
        heading.append(link);
      }
    }
  };

  /** A part in which somebody is editing is left alone. */
  const refresh = async () => {
    const response = await fetch(window.location.href);
    if (!response.ok && response.status !== 404) {
      return;
    }
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    for (const part of document.querySelectorAll('[data-live]')) {
      const html = page.getElementById(part.id)?.innerHTML ?? '';
      if (html !== shown.get(part.id) && !part.querySelector('details[open] textarea')) {
        shown.set(part.id, html);
        part.innerHTML = html;
      }
    }
    linkHeadings();
    document.dispatchEvent(new CustomEvent('rq-shown'));
  };

  const onChange = async () => {
    if (news++ === 0) {
      while (news > 0) {
        news = 1;
        await refresh().catch(() => null);
        news -= 1;
      }
    }
  };

  /** Only a visible tab holds a stream. Its first event also brings in the reader's zone. */
  const listen = () => {
    stream?.close();
    if (!document.hidden && document.body.dataset.stream) {
      stream = new EventSource(document.body.dataset.stream);
      stream.addEventListener('changed', onChange);
    }
  };

  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  document.cookie = `repoquest_zone=${encodeURIComponent(zone)}; path=/; max-age=31536000; samesite=lax`;
  for (const part of document.querySelectorAll('[data-live]')) {
    shown.set(part.id, part.innerHTML);
  }
  document.addEventListener('visibilitychange', listen);
  document.addEventListener('click', (event) => {
    const question = event.target.dataset?.confirm;
    if (question && !window.confirm(question)) {
      event.preventDefault();
    }
  });
  linkHeadings();
  listen();
})();
