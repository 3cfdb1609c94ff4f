// What Streamlit leaves undone for keyboards and screen readers. Its sanitizer drops a script that holds a tag.
(() => {
  if (window.viagerReady) return;
  window.viagerReady = true;

  const keyed = (prefix) => `[class*="st-key-${prefix}"]`;
  const all = (selector) => document.querySelectorAll(selector);
  const set = (element, name, value) => element.getAttribute(name) === value || element.setAttribute(name, value);
  let connected = true;
  let view = null;
  let stepHadFocus = false;

  // To the server, Enter in a live box looks like a pause in typing: press the part's button for it.
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    const button = event.target.closest(keyed("part-"))?.querySelector(`${keyed("check-")} button`);
    if (button) setTimeout(() => button.click());
  }, true);

  // A tap leaves a box and presses a button at once. Streamlit would send both to the box's fragment, and lose the press.
  let justLeftBox = false;
  document.addEventListener("focusout", (event) => {
    if (!event.target.matches(`${keyed("box-")} input`)) return;
    justLeftBox = true;
    setTimeout(() => setTimeout(() => (justLeftBox = false)), 10);
  });
  document.addEventListener("click", (event) => {
    const control = justLeftBox && event.isTrusted && event.target.closest("button, label, a");
    if (!control) return;
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => setTimeout(() => control.click()), 10);
  }, true);

  // Streamlit adds two entries to the history for a link to another page, and Back would land between them.
  let gestured = false;
  for (const type of ["click", "keydown"]) document.addEventListener(type, () => (gestured = true), true);
  const push = history.pushState.bind(history);
  history.pushState = (...entry) => {
    if (gestured) push(...entry);
    else history.replaceState(...entry);
    gestured = false;
  };

  document.addEventListener("focusin", (event) => {
    stepHadFocus = Boolean(event.target.closest(keyed("present-step")));
  });

  function startNewViewAtTop() {
    const name = document.querySelector(keyed("view-"))?.className.match(/st-key-view-\S+/)[0];
    if (name && view && name !== view) {
      document.querySelector('[data-testid="stMain"]').scrollTo(0, 0);
      if (document.activeElement === document.body || document.activeElement.matches("a")) {
        document.querySelector("h1")?.focus({ preventScroll: true });
      }
    }
    view = name ?? view;
  }

  // The server may have restarted, and a new session ignores every fragment until the whole page has run.
  function rerunOnReconnecting() {
    const now = document.querySelector(".stApp")?.dataset.testConnectionState === "CONNECTED";
    if (now && !connected) document.querySelector(".st-key-rerun button")?.click();
    connected = now;
  }

  function tend() {
    rerunOnReconnecting();
    startNewViewAtTop();
    all(keyed("feedback-")).forEach((element) => set(element, "aria-live", "polite"));
    all(".st-key-menu").forEach((element) => set(element, "role", "navigation"));
    all(".st-key-language-switch button").forEach((button) =>
      set(button, "lang", document.documentElement.lang === "fr" ? "en" : "fr"),
    );
    // A dialog is drawn outside the app, and would not know that it is dark.
    all(".stDialog").forEach((dialog) => {
      dialog.style.colorScheme = getComputedStyle(document.querySelector(".stApp")).colorScheme;
    });
    // A phone would otherwise correct "exp" and capitalize "t".
    all(`${keyed("box-")} input`).forEach((input) => {
      set(input, "autocapitalize", "off");
      set(input, "autocorrect", "off");
      set(input, "spellcheck", "false");
    });
    // What scrolls sideways must be reachable by keyboard.
    all('.katex-display, .stMarkdown table, .stMarkdown [data-testid="stMarkdownContainer"]').forEach((element) => {
      if (element.scrollWidth > element.clientWidth + 1) set(element, "tabindex", "0");
      else element.removeAttribute("tabindex");
    });
    if (stepHadFocus && document.activeElement === document.body) {
      const input = document.querySelector(`${keyed("present-step")} input:not([data-visited])`);
      input?.focus();
    }
    all(`${keyed("present-step")} input`).forEach((input) => set(input, "data-visited", ""));
  }

  let waiting = false;
  function tendSoon() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      tend();
    });
  }
  new MutationObserver(tendSoon).observe(document.body, {
    childList: true,
    subtree: true,
    characterData: true,
    attributeFilter: ["data-test-connection-state"],
  });
  window.addEventListener("resize", tendSoon);
  document.fonts.addEventListener("loadingdone", tendSoon);
  tendSoon();
})();
