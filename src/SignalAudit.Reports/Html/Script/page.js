/** The whole report: which plan is shown, and the address that says so. */
class Page {
  constructor() {
    this.plans = all(document, ".plan");
    this.overview = document.querySelector(".overview");
    this.desks = new Map(all(document, ".desk").map(root => [root.closest(".plan"), new Desk(root, key => this.turnTo(key))]));
    if (this.overview) {
      this.menu = new Stepper(document.querySelector(".plans"), index => this.go({ plan: this.plans[index - 1]?.dataset.key }));
    }
    for (const link of all(document, "a[href^='#']")) link.setAttribute("href", Address.write(this.viewOf(link.getAttribute("href"))));
    for (const desk of this.desks.values()) new Controls(this, desk);
    new Printing(this);
    document.addEventListener("click", event => this.follow(event));
    addEventListener("popstate", () => this.arrive());
    this.arrive();
  }

  /** The markup links to anchors, such as #p1-r4, which work without a script. */
  viewOf(hash) {
    const [, id, rest] = hash.match(/^#(p\d+)(?:-(.+))?$/) ?? [];
    const plan = id && document.getElementById(id);
    if (!plan) return Address.read(hash);
    const finding = this.desks.get(plan)?.findings.byAnchor.get(hash.slice(1))?.key;
    return { plan: this.overview ? plan.dataset.key : undefined, finding, part: finding ? undefined : rest };
  }

  /** By a link from outside, a reload, or Back. */
  arrive() {
    const asked = this.viewOf(location.hash);
    this.show(asked);
    if (history.state) scrollTo(0, history.state.scrolled);
    else if (Address.write(asked) !== "#") this.scrollToView(asked);
  }

  follow(event) {
    const link = event.target.closest("a[href^='#']");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const asked = Address.read(link.getAttribute("href"));
    if (link.dataset.filter) this.go({ plan: this.view.plan, outcome: "all", [link.dataset.filter]: link.textContent });
    else if (asked.plan !== this.view.plan) this.go(asked);
    else this.go({ ...asked.part ? this.view : Address.bare(this.view), ...asked });
    if (asked.finding || link.dataset.filter) this.desk.findings.chosen?.link.focus({ preventScroll: true });
  }

  /** A step that Back undoes. */
  go(view) {
    const scrolled = scrollY;
    this.show(view);
    Address.push(this.view, scrolled);
    this.scrollToView(view);
  }

  /** A change within the same step. */
  amend(view) {
    this.show(view);
    Address.replace(this.view);
  }

  turnTo(sheet) {
    this.amend({ ...this.view, sheet, part: undefined });
  }

  show(view) {
    this.plan = this.overview ? this.plans.find(plan => plan.dataset.key === view.plan) : this.plans[0];
    for (const part of [this.overview, ...this.plans]) part?.classList.toggle("shown", part === (this.plan ?? this.overview));
    this.menu?.show(this.plans.indexOf(this.plan) + 1);
    this.overview?.querySelector("article")?.remove();
    if (!this.plan && view.plan) this.overview.prepend(Articles.missing("plan", view.plan));

    const desk = this.desk = this.desks.get(this.plan);
    this.view = desk ? desk.show(view) : view;
    if (desk && !desk.elements.loading) desk.elements.load().then(() => desk === this.desk && this.show(this.view));
  }

  scrollToView(asked = this.view) {
    const part = asked.part && this.plan && document.getElementById(`${this.plan.id}-${asked.part}`);
    const isOnDesk = this.desk && Object.entries(asked).some(([key, value]) => key !== "plan" && value);
    if (part || isOnDesk) (part || this.desk.root).scrollIntoView();
    else scrollTo(0, 0);
  }
}

// Without this class the page shows every plan, sheet and finding, one after another.
document.documentElement.classList.add("live");
document.addEventListener("DOMContentLoaded", () => new Page());
