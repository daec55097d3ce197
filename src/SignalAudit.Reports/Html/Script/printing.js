/** Lays out what is in view for paper. A narrowed list is printed alone, each finding with its sheet. */
class Printing {
  constructor(page) {
    this.page = page;
    addEventListener("beforeprint", () => this.prepare());
    addEventListener("afterprint", () => this.restore());
    // Some browsers tell only of the change of medium.
    matchMedia("print").addEventListener("change", event => event.matches ? this.prepare() : this.restore());
  }

  prepare() {
    if (this.folded) return;
    this.folded = all(document, "details:not([open])");
    for (const part of this.folded) part.open = true;
    for (const desk of this.page.desks.values()) this.layOut(desk);
  }

  layOut(desk) {
    const { findings, choice } = desk;
    if (!findings.listed) findings.filter({});
    const isOneThing = Boolean(choice?.marks && !choice.entry);
    const items = isOneThing ? [choice] : findings.listed.map(({ detail }) => ({ article: detail, marks: Desk.marksIn(detail) }));
    const isExtract = isOneThing || findings.isNarrowed;
    desk.plan.classList.toggle("extract", isExtract);
    desk.plan.classList.toggle("one-thing", isOneThing);
    const copies = items.map(({ article, marks }) => {
      const copy = article.cloneNode(true);
      if (isExtract && marks.length) copy.append(this.sheetWith(Chart.best(marks), desk.chart));
      return copy;
    });
    desk.details.after(make("div", { className: "printed" }, ...copies));
  }

  sheetWith(mark, chart) {
    const svg = chart.svgOf(mark.sheet).cloneNode(true);
    for (const old of all(svg, "[class^=mark], .target")) old.remove();
    svg.querySelector(".hit")?.classList.remove("hit");
    Chart.draw(svg, mark);
    return make("figure", { className: "own-sheet" }, make("figcaption", {}, svg.getAttribute("aria-label")), svg);
  }

  restore() {
    for (const part of this.folded ?? []) part.open = false;
    this.folded = undefined;
    for (const copy of all(document, ".printed")) copy.remove();
  }
}
