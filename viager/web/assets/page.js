// Fixes Streamlit for keyboards and screen readers. Write no HTML tag here: its sanitizer would drop the script.
(() => {
  if (window.viagerReady) return;
  window.viagerReady = true;

  const keyed = (prefix) => `[class*="st-key-${prefix}"]`;
  const all = (selector) => document.querySelectorAll(selector);
  const set = (element, name, value) => element.getAttribute(name) === value || element.setAttribute(name, value);
  const SKIP = '[data-testid="stSkipToContent"]';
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
    // A switch ignores a script's click on its label.
    const target = control.control ?? control;
    setTimeout(() => setTimeout(() => target.click()), 10);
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

  function focusTitle(options) {
    const title = document.querySelector("h1");
    title?.setAttribute("tabindex", "-1");
    title?.focus(options);
  }

  function startNewViewAtTop() {
    const name = document.querySelector(keyed("view-"))?.className.match(/st-key-view-\S+/)[0];
    if (name && view && name !== view) {
      document.querySelector('[data-testid="stMain"]').scrollTo(0, 0);
      if (document.activeElement === document.body || document.activeElement.matches("a")) {
        focusTitle({ preventScroll: true });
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

  // Streamlit's skip link would lead to the masthead, so focus the title instead.
  document.addEventListener("click", (event) => {
    if (!event.target.closest(SKIP)) return;
    event.preventDefault();
    event.stopPropagation();
    focusTitle();
  }, true);

  function tendMenu(menu) {
    set(menu, "role", "navigation");
    menu.querySelectorAll("a").forEach((link) => {
      const current = Boolean(link.querySelector("strong"));
      if (current && link.ariaCurrent !== "page") {
        const [place, frame] = [link.getBoundingClientRect(), menu.getBoundingClientRect()];
        menu.scrollLeft += (place.left + place.right - frame.left - frame.right) / 2;
      }
      set(link, "aria-current", current ? "page" : "false");
    });
    const hidden = { before: menu.scrollLeft, after: menu.scrollWidth - menu.clientWidth - menu.scrollLeft };
    set(menu, "data-more", Object.keys(hidden).filter((side) => hidden[side] > 4).join(" "));
  }
  document.addEventListener("scroll", ({ target }) => target.matches?.(".st-key-menu") && tendMenu(target), true);

  function tend() {
    rerunOnReconnecting();
    startNewViewAtTop();
    all(keyed("feedback-")).forEach((element) => set(element, "aria-live", "polite"));
    all(".st-key-menu").forEach(tendMenu);
    const french = document.documentElement.lang === "fr";
    all(".st-key-language-switch button").forEach((button) => set(button, "lang", french ? "en" : "fr"));
    all('.stDialog button[aria-label="Close"]').forEach((button) => french && set(button, "aria-label", "Fermer"));
    all(SKIP).forEach((link) => {
      const label = french ? "Aller au contenu" : "Skip to main content";
      if (link.textContent !== label) link.textContent = label;
    });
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
