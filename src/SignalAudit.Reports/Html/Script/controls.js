/** Turns what the reader does on one plan into views. */
class Controls {
  constructor(page, desk) {
    Object.assign(this, { page, desk });
    const { findings, chart } = desk;
    findings.root.querySelector(".filters").addEventListener("input", () => page.amend({ plan: page.view.plan, ...findings.typed }));
    findings.list.addEventListener("keydown", event => this.move(event));
    findings.list.addEventListener("keyup", () => Address.replace(page.view));
    chart.root.querySelector("[name=find]").addEventListener("keydown", event => {
      if (event.key === "Enter") this.find(event.target.value.trim());
    });
    desk.plan.addEventListener("click", event => this.click(event.target));
  }

  move(event) {
    const entry = this.desk.findings.after(event.key);
    if (!entry) return;
    event.preventDefault();
    const view = { ...Address.bare(this.page.view), finding: entry.key };
    // Browsers refuse a flood of addresses, so a key that is held down leaves one when it is let go.
    if (event.repeat) this.page.show(view); else this.page.amend(view);
    this.page.scrollToView();
    entry.link.focus({ preventScroll: true });
  }

  /** Goes to each element of that name in turn. */
  async find(text) {
    await this.desk.elements.load();
    const hits = text ? this.desk.elements.find(text) : [];
    const next = text === this.sought ? (hits.findIndex(hit => hit.key === this.page.view.element) + 1) % hits.length : 0;
    this.sought = text;
    this.desk.root.querySelector(".found").textContent = hits.length ? `${next + 1} of ${hits.length}` : text && "not on the chart";
    if (hits.length) this.choose({ element: hits[next].key });
  }

  async click(target) {
    const { chart, elements } = this.desk;
    const [symbol, cell, sheet] = ["[data-element]", ".matrix button", "button[data-sheet]"].map(selector => target.closest(selector));
    if (symbol) {
      await elements.load();
      this.choose({ element: elements.list[symbol.dataset.element].key, sheet: chart.keyOf(chart.index) });
    } else if (cell) {
      this.choose({ conflict: cell.dataset.key });
      this.desk.details.querySelector("button").focus({ preventScroll: true });
    } else if (sheet) {
      this.page.turnTo(chart.keyOf(sheet.dataset.sheet));
      chart.pager.menu.focus({ preventScroll: true });
    }
  }

  choose(choice) {
    this.page.go({ ...Address.bare(this.page.view), ...choice });
  }
}
