/** One plan's list of results, the worst first, and its filters. */
class Findings {
  constructor(desk) {
    this.root = desk.querySelector(".findings");
    this.list = this.root.querySelector("ol");
    this.fields = all(this.root, ".filters [name]");
    this.firstOutcome = this.root.querySelector("[name=outcome]").value;
    const details = all(desk, ".details > article[id]");
    this.entries = all(this.list, "li").map((item, index) =>
      ({ ...item.dataset, item, link: item.firstElementChild, detail: details[index], anchor: details[index].id }));
    this.byKey = new Map(this.entries.map(entry => [entry.key, entry]));
    this.byAnchor = new Map(this.entries.map(entry => [entry.anchor, entry]));
    for (const { link, detail } of this.entries) {
      // The list is one stop for the Tab key, and the arrow keys move within it.
      link.tabIndex = -1;
      // A browser would scroll a linked finding to the top, and its chart out of sight.
      detail.removeAttribute("id");
    }
  }

  /** The filters as the reader has set them. */
  get typed() {
    return Object.fromEntries(this.fields.map(field => [field.name, field.value]));
  }

  filter(view) {
    const filters = { outcome: view.outcome || this.firstOutcome, rule: view.rule, section: view.section, text: view.text };
    const signature = Address.write(filters);
    if (signature === this.signature) return;
    this.signature = signature;
    for (const field of this.fields) field.value = filters[field.name] ?? "";

    const text = filters.text?.trim();
    const fitting = this.entries.filter(entry => this.fits(entry, filters));
    this.listed = text ? this.search(fitting, text) : fitting;
    this.list.replaceChildren(...this.listed.map(entry => entry.item));
    this.list.scrollTop = 0;

    const outcome = { all: "", margins: "passes, the tightest margins first" }[filters.outcome] ?? filters.outcome;
    const terms = [outcome, filters.rule, filters.section && `49 CFR ${filters.section}`, text && `“${text}”`].filter(Boolean);
    const count = list => list.length.toLocaleString("en");
    this.root.querySelector(".count").textContent =
      `${count(this.listed)} of ${count(this.entries)} shown${terms.length ? `: ${terms.join(", ")}` : ""}`;
    this.isNarrowed = signature !== Address.write({ outcome: this.firstOutcome });
  }

  fits(entry, { outcome, rule, section }) {
    const groups = {
      all: true,
      findings: !["pass", "outside"].includes(entry.outcome),
      margins: entry.outcome === "pass" && "margin" in entry,
    };
    return (groups[outcome] ?? outcome === entry.outcome)
      && (!rule || rule === entry.rule)
      && (!section || (entry.sections ?? "").split("|").includes(section));
  }

  /** The results of the element so named, then those measured from it, and then those that have every word. */
  search(entries, text) {
    const typed = wordsOf(text);
    const hasAll = entry => typed.length > 0 && typed.every(word => hasWord(this.wordsIn(entry), word));
    const tests = [entry => isKeyNamed(text, entry.subject), entry => isKeyNamed(text, entry.from), hasAll];
    return [...new Set(tests.flatMap(test => entries.filter(test)))];
  }

  /** What a reader would search by: not the rule's title, nor the figures on an axis. */
  wordsIn(entry) {
    const parts = () => [entry.link, ...all(entry.detail, ".figures, .waiver, h4, li, td")];
    return entry.words ??= wordsOf(parts().map(node => node.textContent).join(" "));
  }

  choose(entry) {
    this.chosen?.link.removeAttribute("aria-current");
    this.chosen = entry;
    entry?.link.setAttribute("aria-current", "true");

    if (this.tabStop) this.tabStop.link.tabIndex = -1;
    this.tabStop = entry ?? this.listed[0];
    if (this.tabStop) this.tabStop.link.tabIndex = 0;
  }

  /** Scrolls the list alone, and not the page. */
  showChosen() {
    if (!this.chosen) return;
    const [item, list] = [this.chosen.item.getBoundingClientRect(), this.list.getBoundingClientRect()];
    this.list.scrollTop += Math.min(item.top - list.top, Math.max(0, item.bottom - list.bottom));
  }

  /** The entry that a key of the keyboard moves to, if any. */
  after(key) {
    const at = this.listed.indexOf(this.chosen);
    return this.listed[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: this.listed.length - 1 }[key]];
  }
}
