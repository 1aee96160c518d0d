// The page works without this script. With it, the results follow the typing, and the buttons copy.
// The server renders every page. The script asks it for the page of the current input, and replaces
// the elements marked data-part. Those also marked data-result depend on the matrix in the box.
// The input is also saved in the browser's history, so that a reload or Back finds it again.
"use strict";

document.documentElement.classList.add("scripts");

addEventListener("DOMContentLoaded", () => {
  const ASK_DELAY = 150; // milliseconds without a key until the server is asked
  const ERROR_DELAY = 2000; // further milliseconds until unfinished input is called an error
  const MAX_LINK_LENGTH = 60000; // servers commonly refuse a longer address

  const byId = (id) => document.getElementById(id);
  const [form, box, mirror, status] = ["ask", "matrix", "mirror", "status"].map(byId);
  const parts = [...document.querySelectorAll("[data-part]")];
  // The HTML that each part was given. One that has not changed keeps its focus and its open steps.
  const shownHtml = new Map(parts.map((part) => [part, part.innerHTML]));
  let pending = new AbortController();
  let timer;

  function fields(extra = {}) {
    const filled = [...new FormData(form)].filter(
      ([name, value]) => value && !(name === "tie_break" && value === "first"),
    );
    return new URLSearchParams([...filled, ...Object.entries(extra)]);
  }

  function link() {
    const url = new URL("./", location.href);
    url.search = fields();
    return url.href;
  }

  // What the address bar shows: the link, or only its options if a server might refuse its length.
  function address() {
    const url = new URL(link());
    if (url.href.length < MAX_LINK_LENGTH) return url;
    for (const name of ["matrix", "set", "subset"]) url.searchParams.delete(name);
    // Without this, a click on a link to the empty page would replace this entry of the history.
    url.hash = "input-too-long-for-the-address";
    return url;
  }

  function currentInput() {
    return new URLSearchParams(new FormData(form)).toString();
  }

  function saveInput(url) {
    try {
      history.replaceState(currentInput(), "", url);
    } catch (error) {
      console.warn(error); // Browsers limit how often this may be done. The results must still come.
    }
  }

  // Make the form and the results those of the current entry of the history.
  function restoreInput() {
    if (history.state === null) return saveInput(location.href);
    if (history.state === currentInput()) return;
    for (const [name, value] of new URLSearchParams(history.state)) form.elements[name].value = value;
    markError(null);
    unmarkExample();
    update(showAll);
  }

  async function fetchPage(extra, signal) {
    const reply = await fetch("./", { method: "POST", body: fields(extra), signal });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    signal.throwIfAborted();
    if (!page.getElementById("preview")) throw new Error(`status ${reply.status}`);
    return page;
  }

  // Copy these parts from a page, and tell a screen reader what is new in them.
  function show(page, chosen) {
    const news = [];
    for (const part of chosen) {
      const fresh = page.getElementById(part.id);
      part.inert = false;
      if (shownHtml.get(part) === fresh.innerHTML) continue;
      shownHtml.set(part, fresh.innerHTML);
      part.replaceChildren(...fresh.childNodes);
      news.push(...part.querySelectorAll("[data-announce]"));
    }
    status.textContent = news.map((element) => element.textContent).join(" ");
    markError(byId("error").querySelector(".error"));
  }

  function showAll(page) {
    show(page, parts);
  }

  function empty(part) {
    part.replaceChildren();
    shownHtml.delete(part);
  }

  // Show a page while the reader may still be typing. If the matrix has an error, the last results
  // stay, dimmed. An error that more typing may mend waits for a pause, unless it is already shown.
  function showWhileTyping(page) {
    const typingAtEnd = box.selectionStart >= box.value.trimEnd().length;
    const waiting = parts.filter((part) => {
      const fresh = page.getElementById(part.id);
      const error = fresh.querySelector(".error");
      const mendable = error && ("unfinished" in error.dataset || !typingAtEnd);
      return mendable && shownHtml.get(part) !== fresh.innerHTML;
    });
    const keepResults = page.querySelector("#error .error");
    const ready = parts.filter(
      (part) => !waiting.includes(part) && !(keepResults && "result" in part.dataset),
    );
    waiting.filter((part) => part.querySelector(".error")).forEach(empty);
    show(page, ready);
    if (waiting.length) timer = setTimeout(show, ERROR_DELAY, page, waiting);
  }

  // A textarea cannot mark a character, so the mark is made in a copy of its text that lies behind it.
  function markError(error) {
    box.setAttribute("aria-invalid", Boolean(error));
    box.parentElement.classList.toggle("lines", box.value.includes("\n"));
    if (!error?.dataset.offset) return mirror.replaceChildren(`${box.value} `);
    const characters = [...box.value];
    const before = characters.splice(0, error.dataset.offset).join("");
    const mark = document.createElement("mark");
    mark.textContent = (characters[0] ?? "\n") === "\n" ? " " : characters.shift();
    mirror.replaceChildren(before, mark, `${characters.join("")} `);
  }

  function unmarkExample() {
    document.querySelector(".examples [aria-current]")?.removeAttribute("aria-current");
  }

  // The input has changed: drop the request for the old one, and dim and disable its results.
  function invalidate() {
    clearTimeout(timer);
    pending.abort();
    pending = new AbortController();
    form.dataset.state = "waiting";
    for (const part of parts) part.inert = part.id !== "error";
  }

  async function update(showPage, extra = {}) {
    invalidate();
    saveInput(address()); // before asking, since the answer may be slow or never come
    const { signal } = pending;
    try {
      // Typesetting is quick, so it does not wait for the results.
      const typeset = await fetchPage({ preview: 1 }, signal);
      if (typeset.querySelector("#preview .formula")) show(typeset, [byId("preview"), byId("error")]);
      const page = await fetchPage(extra, signal);
      showPage(page);
      document.title = page.title;
    } catch (error) {
      if (!signal.aborted) showServerFailure(error);
    }
    if (!signal.aborted) form.dataset.state = "answered";
  }

  function showServerFailure(error) {
    const message = document.createElement("p");
    message.className = "error";
    message.textContent = `No answer from the server (${error.message}). Is it still running?`;
    parts.forEach(empty);
    byId("error").append(message);
    status.textContent = message.textContent;
  }

  async function copy(text, button, fallback) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      return fallback(); // a page from another machine has a clipboard only under https
    }
    status.textContent = "Copied.";
    button.classList.add("done");
    setTimeout(() => button.classList.remove("done"), 1200);
  }

  addEventListener("input", (event) => {
    if (event.target.form !== form) return;
    if (event.target === box) markError(null);
    unmarkExample();
    invalidate();
    timer = setTimeout(update, ASK_DELAY, showWhileTyping);
  });

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const button = event.submitter;
    const confirming = button?.name === "confirm";
    const embedding = button?.id === "embed";
    if (embedding) [form.elements.set, form.elements.subset].find((f) => !f.value.trim())?.focus();
    if (confirming) button.classList.add("waiting");
    await update(showAll, confirming ? { confirm: 1 } : {});
    button?.classList.remove("waiting");
    // The caret and the selection stay as they are, or the next key would overwrite something.
    if (!embedding) mirror.querySelector("mark")?.scrollIntoView({ block: "nearest" });
  });

  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });

  addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (button?.id === "share") copy(link(), button, () => prompt("The link:", link()));
    if (!button?.dataset.copy) return;
    const sources = button.parentElement.nextElementSibling;
    const source = sources.querySelector(`[data-format="${button.dataset.copy}"]`);
    copy(source.textContent, button, () => {
      sources.open = true;
      getSelection().selectAllChildren(source);
      status.textContent = "Selected; press Ctrl+C to copy it.";
    });
  });

  // A link to a place on this page makes a new entry, and Back then leaves it without a load.
  addEventListener("popstate", restoreInput);

  markError(byId("error").querySelector(".error"));
  restoreInput();
});
