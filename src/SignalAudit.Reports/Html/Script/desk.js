/** Shows a view of one plan: its list, its chart, and the article of what is chosen. */
class Desk {
  constructor(root, turnTo) {
    this.root = root;
    this.plan = root.closest(".plan");
    this.findings = new Findings(root);
    this.chart = new Chart(root, turnTo);
    this.elements = new Elements(root);
    this.details = root.querySelector(".details");
  }

  /** Gives the view as it is shown: with a finding if nothing was chosen, and without filters that hid the one asked for. */
  show(asked) {
    const view = { ...asked };
    this.findings.filter(view);
    const entry = this.findings.byKey.get(view.finding);
    if (entry && !this.findings.listed.includes(entry)) {
      this.findings.filter(Object.assign(view, { outcome: "all", rule: "", section: "", text: "" }));
    }
    if (!view.finding && !view.element && !view.conflict) view.finding = this.findings.listed[0]?.key;

    const choice = this.choiceOf(view);
    this.findings.choose(choice.entry);
    this.findings.showChosen();
    this.showArticle(choice.article);
    this.chart.show(choice.marks ?? [], view.sheet ? this.chart.indexOf(view.sheet, this.elements) : undefined, choice.subject);
    this.chart.addTargets(this.elements);
    this.chart.panToMark();
    this.offerNamed(view);
    this.choice = choice;
    return view;
  }

  static marksIn(node) {
    return all(node, "[data-sheet]").map(mark => mark.dataset);
  }

  choiceOf(view) {
    if (view.element) {
      const subject = this.elements.byKey.get(view.element);
      if (!subject) return this.elements.isLoaded ? { article: Articles.missing("element", view.element) } : {};
      const linkTo = anchor => Address.write({ plan: view.plan, finding: this.findings.byAnchor.get(anchor).key });
      return { article: Articles.element(subject, linkTo), marks: subject.marks, subject };
    }
    if (view.conflict) {
      const cell = all(this.plan, ".matrix button").find(cell => cell.dataset.key === view.conflict);
      return cell ? { article: Articles.conflict(cell), marks: Desk.marksIn(cell) } : { article: Articles.missing("conflict", view.conflict) };
    }
    const entry = this.findings.byKey.get(view.finding);
    if (!entry) return view.finding ? { article: Articles.missing("result", view.finding) } : {};
    return { entry, article: entry.detail, marks: Desk.marksIn(entry.detail), subject: this.elements.byKey.get(entry.subject) };
  }

  showArticle(article) {
    if (this.details.childElementCount === 1 && this.details.firstElementChild === article) return;
    this.details.replaceChildren(...article ? [article] : []);
    this.details.scrollTop = 0;
  }

  /** An element may have no result in the list, so the one that the text names is offered above it. */
  offerNamed({ plan, text }) {
    const named = text ? this.elements.named(text) : [];
    const links = named.map(({ key }) => make("a", { href: Address.write({ plan, element: key }) }, `All about ${key}`));
    this.root.querySelector(".named").replaceChildren(...links);
  }
}
