"use strict";

// Without this class the page shows every sheet and every finding, one after another.
document.documentElement.classList.add("live");

const all = (root, selector) => [...root.querySelectorAll(selector)];

/** One plan's chart: a sheet at a time, with the chosen finding marked on it. */
class Chart {
  constructor(root) {
    this.root = root;
    this.sheets = all(root, ".sheet");
    this.menu = root.querySelector("[name=sheet]");
    this.steps = all(root, "[data-step]");
    this.menu.addEventListener("change", () => this.show(this.menu.selectedIndex));
    for (const button of this.steps) {
      button.addEventListener("click", () => this.show(this.index + Number(button.dataset.step)));
    }
    root.querySelector("[name=find]").addEventListener("keydown", event => {
      if (event.key === "Enter") this.find(event.target.value.trim().toLowerCase());
    });
    this.show(0);
  }

  show(index) {
    if (!this.sheets[index]) return;
    this.sheets[this.index]?.classList.remove("shown");
    this.sheets[index].classList.add("shown");
    this.index = this.menu.selectedIndex = index;
    for (const button of this.steps) {
      button.setAttribute("aria-disabled", !this.sheets[index + Number(button.dataset.step)]);
    }
  }

  mark(links) {
    for (const old of this.marks ?? []) old.remove();
    this.marks = [];
    for (const { dataset } of links) {
      const svg = this.sheets[dataset.sheet].querySelector("svg");
      // The edge is dark, so the mark shows without colour.
      const layers = [["mark-other", dataset.other], ["mark-edge", dataset.path], ["mark", dataset.path], ["mark-ring", dataset.ring]];
      const [other, edge, path, ring] = layers.map(([name, data]) => {
        const shape = document.createElementNS(svg.namespaceURI, "path");
        shape.setAttribute("class", name);
        shape.setAttribute("d", data ?? "");
        return shape;
      });
      svg.prepend(other, edge, path);
      svg.append(ring);
      this.marks.push(other, edge, path, ring);
      if ("best" in dataset) this.show(Number(dataset.sheet));
    }
  }

  /** Goes to the next label with this text. Whole names come before parts of names. */
  find(text) {
    this.labels ??= all(this.root, ".sheet text").map(node => ({ node, text: node.textContent.replace(/^([▲?] )?(Sw )?/, "").toLowerCase() }));
    const whole = this.labels.filter(label => label.text === text);
    const hits = whole.length || !text ? whole : this.labels.filter(label => label.text.includes(text));
    const next = (hits.indexOf(this.hit) + 1) % hits.length;
    this.hit?.node.classList.remove("hit");
    this.hit = hits[next];
    this.root.querySelector(".found").textContent = this.hit ? `${next + 1} of ${hits.length}` : text && "not on the chart";
    if (this.hit) {
      this.hit.node.classList.add("hit");
      this.show(this.sheets.indexOf(this.hit.node.closest(".sheet")));
    }
  }
}

/** One plan's findings: the filters, the list, and the detail of the chosen one. */
class Findings {
  constructor(root) {
    this.root = root;
    this.chart = new Chart(root.querySelector(".chart"));
    this.filters = Object.fromEntries(all(root, ".filters [name]").map(field => [field.name, field]));
    const details = all(root, ".details > article");
    this.entries = all(root, ".findings li").map((item, index) => ({ item, link: item.firstElementChild, detail: details[index] }));
    root.querySelector(".filters").addEventListener("input", () => this.filter());
    root.querySelector(".findings ol").addEventListener("keydown", event => this.move(event));
    root.addEventListener("click", event => this.click(event));
    this.conflict = root.querySelector(".conflict");
    this.conflict?.querySelector("button").addEventListener("click", () => this.cell.focus());
    root.closest(".plan").addEventListener("click", event => {
      const cell = event.target.closest(".matrix button");
      if (cell) this.showConflict(cell);
    });
    this.filter();
  }

  filter() {
    const [outcome, rule] = [this.filters.outcome.value, this.filters.rule.value];
    const words = this.filters.text.value.toLowerCase().split(/\s+/).filter(Boolean);
    this.listed = this.entries.filter(entry => {
      const facts = entry.item.dataset;
      const fits = (outcome === "attention" ? !["pass", "outside"].includes(facts.outcome) : !outcome || outcome === facts.outcome)
        && (!rule || rule === facts.rule)
        && words.every(word => this.textOf(entry).includes(word));
      entry.item.hidden = entry.detail.hidden = !fits;
      return fits;
    });
    const terms = [outcome === "attention" ? "findings" : outcome, rule, words.length && `“${words.join(" ")}”`].filter(Boolean);
    const count = list => list.length.toLocaleString("en");
    this.root.querySelector(".count").textContent =
      `${count(this.listed)} of ${count(this.entries)} shown${terms.length ? `: ${terms.join(", ")}` : ""}`;
    if (!this.listed.includes(this.chosen)) this.choose(this.listed[0]);
  }

  /** What a reader would search by: not the rule's title, nor the figures on an axis. */
  textOf(entry) {
    return entry.text ??= [entry.link, ...all(entry.detail, ".figures, .waiver, h4, li, td")]
      .map(node => node.textContent).join(" ").toLowerCase();
  }

  choose(entry) {
    this.chosen?.link.removeAttribute("aria-current");
    this.chosen?.detail.classList.remove("shown");
    if (this.chosen) this.chosen.link.tabIndex = -1;
    this.chosen = entry;
    if (this.conflict) this.conflict.hidden = true;
    this.chart.mark(entry ? all(entry.detail, "[data-sheet]") : []);
    if (entry) {
      entry.link.setAttribute("aria-current", "true");
      entry.link.tabIndex = 0;
      entry.detail.classList.add("shown");
    }
  }

  /** Draws the two routes of a cell in a conflict matrix, in place of a finding. */
  showConflict(cell) {
    const chosen = this.chosen;
    this.choose(undefined);
    if (chosen) chosen.link.tabIndex = 0;
    this.cell = cell;
    this.chart.mark(all(cell, "[data-sheet]"));
    this.conflict.hidden = false;
    this.conflict.firstElementChild.textContent = cell.title;
    this.conflict.querySelector("button").focus({ preventScroll: true });
    this.chart.root.scrollIntoView();
  }

  /** For a link from a table, or from outside the page. The filters give way to it. */
  reveal(hash) {
    const entry = this.entries.find(entry => entry.link.hash === hash);
    if (!entry) return;
    if (entry.item.hidden) {
      for (const field of Object.values(this.filters)) field.value = "";
      this.filter();
    }
    this.choose(entry);
    entry.link.focus();
    this.root.closest(".plan").scrollIntoView();
    this.chart.root.scrollIntoView({ block: "nearest" });
  }

  click(event) {
    const [link, button] = [event.target.closest(".findings li a"), event.target.closest("[data-sheet]")];
    if (link) {
      event.preventDefault();
      this.choose(this.entries.find(entry => entry.link === link));
      history.replaceState(null, "", link.hash);
    } else if (button) {
      this.chart.show(Number(button.dataset.sheet));
      this.chart.menu.focus({ preventScroll: true });
    }
    if (link || button) this.chart.root.scrollIntoView({ block: "nearest" });
  }

  move(event) {
    const at = this.listed.indexOf(this.chosen);
    const entry = this.listed[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: this.listed.length - 1 }[event.key]];
    if (entry) {
      event.preventDefault();
      this.choose(entry);
      entry.link.focus();
    }
  }
}

document.addEventListener("DOMContentLoaded", () => {
  // The list is one stop for the Tab key, and the arrow keys move within it.
  for (const link of all(document, ".findings li a")) link.tabIndex = -1;
  // A browser would scroll a linked finding to the top, and its chart out of sight.
  for (const detail of all(document, ".details > article")) detail.removeAttribute("id");
  const desks = all(document, ".desk").map(root => new Findings(root));
  const follow = hash => desks.forEach(desk => desk.reveal(hash));
  follow(location.hash);
  addEventListener("hashchange", () => follow(location.hash));
  document.addEventListener("click", event => {
    const link = event.target.closest(".table a");
    if (link) follow(link.hash);
  });

  let folded = [];
  addEventListener("beforeprint", () => (folded = all(document, "details:not([open])")).forEach(part => { part.open = true; }));
  addEventListener("afterprint", () => folded.forEach(part => { part.open = false; }));
});
