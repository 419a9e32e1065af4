/** @fileoverview What the script remembers from one page to the next. */

/** Browser storage, which may be switched off. */
class SafeStorage {
  /** @param {string} name "localStorage" or "sessionStorage" */
  constructor(name) {
    this.name = name;
  }

  /**
   * @param {string} key
   * @return {?string}
   */
  get(key) {
    try {
      return window[this.name].getItem(`repoquest.${key}`);
    } catch (unavailable) {
      return null;
    }
  }

  /**
   * @param {string} key
   * @param {*} value
   * @return {boolean} whether it was stored
   */
  set(key, value) {
    try {
      window[this.name].setItem(`repoquest.${key}`, value);
      return true;
    } catch (unavailable) {
      return false;
    }
  }
}

const browserStorage = new SafeStorage('localStorage');
const tabStorage = new SafeStorage('sessionStorage');
