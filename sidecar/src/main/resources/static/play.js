/** @fileoverview Runs a quest's tests from the player's page, and shows their output as it comes. */
(() => {
  'use strict';

  let running = false;

  const show = (output, {line, list, passed}) => {
    if (list !== undefined) {
      output.previousElementSibling.innerHTML = list;
    }
    if (line !== undefined) {
      output.append(`${line}\n`);
      output.scrollTop = output.scrollHeight;
    }
    if (passed !== undefined) {
      output.classList.add(passed ? 'passed' : 'failed');
    }
  };

  const run = async (url, output) => {
    const response = await fetch(url, {method: 'POST'});
    if (!response.ok) {
      show(output, {line: (await response.json()).detail, passed: false});
      return;
    }
    const reader = response.body.pipeThrough(new window.TextDecoderStream()).getReader();
    let pending = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (pending + chunk.value).split('\n');
      pending = lines.pop();
      lines.forEach((line) => show(output, JSON.parse(line)));
    }
  };

  document.addEventListener('click', async (event) => {
    const button = event.target.closest('[data-run]');
    const question = button?.dataset.consent ?? button?.dataset.question;
    if (!button || running || (question && !window.confirm(question))) {
      return;
    }
    const output = document.querySelector('.output');
    output.previousElementSibling.replaceChildren();
    output.replaceChildren();
    output.className = 'output';
    output.hidden = false;
    running = true;
    button.setAttribute('aria-busy', 'true');
    try {
      await run(button.dataset.run + (button.dataset.consent ? '&agreed' : ''), output);
    } catch (away) {
      show(output, {line: output.closest('article')?.dataset.rqUnreachable, passed: false});
    } finally {
      running = false;
      button.removeAttribute('aria-busy');
    }
  });

  // The part that a link points to is not there yet when the page loads.
  let scrolled = false;
  document.addEventListener('rq-shown', () => {
    const target = scrolled ? null : document.getElementById(window.location.hash.slice(1));
    scrolled ||= Boolean(target);
    target?.scrollIntoView();
  });
})();
