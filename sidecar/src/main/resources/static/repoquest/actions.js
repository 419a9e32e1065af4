/** @fileoverview Does what a fragment's buttons and forms ask for in their data-rq-* attributes. */

const COPIED_MILLISECONDS = 1500;

/** @param {!Element} button which stands beside the code to copy */
const copyCode = async (button) => {
  const code = button.parentElement.querySelector('code');
  window.getSelection().selectAllChildren(code);
  // There is no clipboard API on plain HTTP, except on localhost.
  await (navigator.clipboard?.writeText(code.textContent.trim()) ?? document.execCommand('copy'));
  const label = button.textContent;
  button.textContent = button.dataset.rqCopy;
  setTimeout(() => button.replaceChildren(label), COPIED_MILLISECONDS);
};

/** The clicks and forms of one fragment. */
class FragmentActions {
  /**
   * @param {!FragmentView} view
   * @param {!FragmentLoader} loader
   */
  constructor(view, loader) {
    this.view = view;
    this.loader = loader;
  }

  /** Listens on the mount point and the slots, so that it outlasts each new fragment. */
  start() {
    for (const area of [this.view.element, ...this.view.slots]) {
      area.addEventListener('click', (event) => this.onClick(event));
      area.addEventListener('submit', (event) => this.onSubmit(event));
    }
  }

  /** @param {!Event} event */
  onClick(event) {
    const target = event.target.closest('a, button');
    if (target?.dataset.rqConnect) {
      target.href = signInAddress(target);
    } else if (target?.dataset.rqCopy) {
      copyCode(target).catch(() => target.blur());
    } else if (target?.hasAttribute('data-rq-toggle')) {
      this.view.setOpen(target.getAttribute('aria-expanded') !== 'true');
    } else if (target?.dataset.rqPost || target?.dataset.rqDelete) {
      this.send(target, target, null);
    }
  }

  /**
   * A plain form would send "Origin: null" from Forgejo's pages, which the sidecar refuses.
   * A button with data-rq-submit sends its form to an address of its own.
   * @param {!Event} event
   */
  onSubmit(event) {
    if (event.target.dataset.rqPost) {
      event.preventDefault();
      const form = new FormData(event.target);
      const source = event.submitter?.dataset.rqSubmit ? event.submitter : event.target;
      if (!form.has('zone')) {
        form.set('zone', readersZone());
      }
      this.send(source, event.submitter, form);
    }
  }

  /**
   * @param {!Element} source the button or form that names the request
   * @param {!Element} button the one that was pressed
   * @param {?FormData} body
   */
  async send(source, button, body) {
    const {rqSubmit, rqPost = rqSubmit, rqDelete, rqConfirm, rqInto} = source.dataset;
    if (button.hasAttribute('aria-busy') || (rqConfirm && !window.confirm(rqConfirm))) {
      return;
    }
    const url = new URL(rqPost ?? rqDelete, SIDECAR_URL);
    if (this.loader.url.searchParams.has('user')) {
      url.searchParams.set('user', this.loader.url.searchParams.get('user'));
    }
    this.view.removeNotice();
    button.setAttribute('aria-busy', 'true');
    try {
      const method = rqPost ? 'POST' : 'DELETE';
      const response = await fetch(url, {method, body, credentials: 'include'});
      if (response.ok && rqInto) {
        document.getElementById(rqInto).innerHTML = await response.text();
        return;
      }
      const answer = response.status === 204 ? {} : await response.json();
      if (response.ok) {
        await this.onSuccess(source, answer);
      } else {
        this.view.showNotice(source, 'rq-trouble', answer.detail);
      }
    } catch (away) {
      const message = this.view.content.firstElementChild.dataset.rqUnreachable;
      this.view.showNotice(source, 'rq-trouble', message);
    } finally {
      button.removeAttribute('aria-busy');
    }
  }

  /**
   * @param {!Element} source
   * @param {!Object} answer the sidecar's JSON
   */
  async onSuccess(source, answer) {
    const {rqFollow, rqGo, rqDone} = source.dataset;
    if (rqFollow !== undefined) {
      followRun(answer.id);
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
    await this.loader.refresh(true);
    if (rqDone) {
      this.view.showNotice(source, 'rq-good', [rqDone, ...(answer.warnings ?? [])].join('\n'));
    }
  }
}
