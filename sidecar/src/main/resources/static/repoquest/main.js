/**
 * @fileoverview Fills each mount point with its fragment. A mount point is an element with
 * data-rq-fragment, and a fragment is the HTML that the sidecar gives for that address.
 *
 * StaticFiles joins the files of this folder into the one script /static/repoquest.js.
 */

/** A page may include the script twice, so each mount point is marked. */
const mountAll = () => {
  followRunInAddress();
  for (const element of document.querySelectorAll('[data-rq-fragment]:not([data-rq-mounted])')) {
    element.setAttribute('data-rq-mounted', '');
    choosePage(element);
    const view = new FragmentView(element);
    const loader = new FragmentLoader(view);
    new FragmentActions(view, loader).start();
    loader.start();
  }
};

if (document.readyState === 'loading') {
  document.addEventListener('DOMContentLoaded', mountAll);
} else {
  mountAll();
}
