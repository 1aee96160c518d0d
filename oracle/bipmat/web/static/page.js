// The page works without this script. With it, results follow the typing, and buttons copy.
// The server renders everything; the parts marked data-part are swapped for those of its reply.
"use strict";

document.documentElement.classList.add("scripts");

addEventListener("DOMContentLoaded", () => {
  const PAUSE = 150; // milliseconds without a key before the server is asked
  const [form, box, mirror, status] = ["ask", "matrix", "mirror", "status"].map(byId);
  const parts = [...document.querySelectorAll("[data-part]")];
  // A part that has not changed is left alone, and keeps its focus and its open steps.
  const received = new Map(parts.map((part) => [part, part.innerHTML]));
  let pending = new AbortController();
  let timer;

  function byId(id) {
    return document.getElementById(id);
  }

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

  async function ask(extra, signal) {
    const reply = await fetch("./", { method: "POST", body: fields(extra), signal });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    if (!page.getElementById("preview")) throw new Error(`status ${reply.status}`);
    return page;
  }

  function show(page, shown) {
    const news = [];
    for (const part of shown) {
      const fresh = page.getElementById(part.id);
      part.removeAttribute("aria-busy");
      if (received.get(part) === fresh.innerHTML) continue;
      received.set(part, fresh.innerHTML);
      part.replaceChildren(...fresh.childNodes);
      news.push(...part.querySelectorAll("[data-announce]"));
    }
    status.textContent = news.map((element) => element.textContent).join(" ");
    reflect(byId("preview").querySelector(".fault"));
  }

  // A textarea cannot mark a character, so a copy of its text lies behind it and does.
  function reflect(fault) {
    box.setAttribute("aria-invalid", Boolean(fault));
    box.parentElement.classList.toggle("lines", box.value.includes("\n"));
    if (!fault?.dataset.offset) return mirror.replaceChildren(`${box.value} `);
    const characters = [...box.value];
    const before = characters.splice(0, fault.dataset.offset).join("");
    const mark = document.createElement("mark");
    mark.textContent = (characters[0] ?? "\n") === "\n" ? " " : characters.shift();
    const after = characters.join("");
    mirror.replaceChildren(before, mark, `${after} `);
  }

  // Whatever is on its way answers an older question.
  function restart() {
    clearTimeout(timer);
    pending.abort();
    pending = new AbortController();
    for (const part of parts) part.setAttribute("aria-busy", part.id !== "preview");
  }

  async function update(extra = {}) {
    restart();
    const { signal } = pending;
    try {
      // Typesetting is quick, and does not wait for a result that is not.
      show(await ask({ preview: 1 }, signal), [byId("preview")]);
      const page = await ask(extra, signal);
      show(page, parts);
      document.title = page.title;
      // Only now, and only if it is of a length that a server will take back.
      history.replaceState(null, "", link().length < 60000 ? link() : "./");
    } catch (error) {
      if (!signal.aborted) unreachable(error);
    }
  }

  function unreachable(error) {
    const message = document.createElement("p");
    message.className = "fault";
    message.textContent = `No answer from the server (${error.message}). Is it still running?`;
    for (const part of parts) {
      part.replaceChildren(part.id === "preview" ? message : "");
      part.removeAttribute("aria-busy");
    }
    received.clear();
    status.textContent = message.textContent;
  }

  async function copy(text, button, otherwise) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      return otherwise(); // a page from another machine has a clipboard only under https
    }
    status.textContent = "Copied.";
    button.classList.add("done");
    setTimeout(() => button.classList.remove("done"), 1200);
  }

  addEventListener("input", (event) => {
    if (event.target.form !== form) return;
    if (event.target === box) reflect(null);
    document.querySelector(".examples [aria-current]")?.removeAttribute("aria-current");
    restart();
    timer = setTimeout(update, PAUSE);
  });

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const confirming = event.submitter?.name === "confirm";
    if (confirming) event.submitter.classList.add("waiting");
    await update(confirming ? { confirm: 1 } : {});
    event.submitter?.classList.remove("waiting");
    const mark = mirror.querySelector("mark");
    if (mark && !event.submitter?.hasAttribute("formaction")) {
      const start = mark.previousSibling?.length ?? 0;
      box.focus();
      box.setSelectionRange(start, start + mark.textContent.length);
      mark.scrollIntoView({ block: "nearest" });
    }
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

  reflect(byId("preview").querySelector(".fault"));
});
