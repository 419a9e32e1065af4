/** @fileoverview Chooses the page to show, and leaves it when the learner need not click to. */

const SIDECAR_URL = new URL('..', document.currentScript.src);
const SIGN_IN_PAUSE_MILLISECONDS = 60000;

/**
 * "?rq=classes" on Forgejo's home page puts that page of ours in its place.
 * @param {!Element} element a mount point
 */
const choosePage = (element) => {
  const query = new URLSearchParams(window.location.search);
  if (element.dataset.rqPlace === 'top' && /^[a-z]+$/.test(query.get('rq') ?? '')) {
    const usual = new URL(element.dataset.rqFragment, SIDECAR_URL).searchParams;
    usual.forEach((value, name) => query.set(name, value));
    element.dataset.rqFragment = `fragments/${query.get('rq')}?${query}`;
    element.dataset.rqPlace = 'page';
  }
};

/**
 * Goes to a run's repository as soon as a fragment has a link to it.
 * @param {number|string} run its id
 */
const followRun = (run) => {
  tabStorage.set('following', run);
};

/** Another page has started a run, and sent its learner here to wait for it. */
const followRunInAddress = () => {
  if (window.location.hash.startsWith('#rq-follow-')) {
    followRun(window.location.hash.replace(/\D/g, ''));
    window.history.replaceState(null, '', window.location.pathname);
  }
};

/**
 * @param {!Element} link
 * @return {string} its address, with this page as the one to come back to
 */
const signInAddress = (link) => {
  const address = new URL(link.href);
  address.searchParams.set('to', window.location.href);
  return address.href;
};

/**
 * Goes on to the run that is being followed, or to a sign-in that needs no consent.
 * @param {!Element} content a fragment that has just arrived
 */
const leaveIfDue = (content) => {
  const run = content.querySelector(`#rq-run-${Number(tabStorage.get('following'))}`);
  const signIn = content.querySelector('[data-rq-connect="true"]');
  const sinceSignIn = Date.now() - Number(tabStorage.get('connected'));
  if (run) {
    tabStorage.set('following', '');
    window.location.assign(run.href);
  } else if (signIn && sinceSignIn > SIGN_IN_PAUSE_MILLISECONDS) {
    // Without storage, a sign-in that fails would be repeated for ever.
    if (tabStorage.set('connected', Date.now())) {
      window.location.assign(signInAddress(signIn));
    }
  }
};
