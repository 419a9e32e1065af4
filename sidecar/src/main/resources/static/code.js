/**
 * @fileoverview Highlights code whose language is named, and lets the keyboard scroll wide code
 * and tables, also when they arrive later.
 */
(() => {
  'use strict';

  const highlight = () => {
    const highlighter = window['hljs'];
    for (const code of document.querySelectorAll('code[class^="language-"]:not(.hljs)')) {
      if (highlighter.getLanguage(code.className.replace('language-', ''))) {
        highlighter.highlightElement(code);
      }
    }
  };

  const prepare = () => {
    highlight();
    for (const block of document.querySelectorAll('.prose :is(pre, table)')) {
      block.tabIndex = 0;
    }
  };

  document.addEventListener('rq-shown', prepare);
  prepare();
})();
