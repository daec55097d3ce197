/** One plan's chart: a sheet at a time, with what is chosen marked on it. */
class Chart {
  constructor(desk, turnTo) {
    this.root = desk.querySelector(".chart");
    this.sheets = all(this.root, ".sheet");
    this.pager = new Stepper(this.root, index => turnTo(this.keyOf(index)));
    this.drawn = [];
    this.index = 0;
  }

  /** Draws a mark on one sheet's drawing, or on a copy of it, and gives the shapes. */
  static draw(svg, mark) {
    // The edge is dark, so the mark shows without colour.
    const under = [makePath("mark-other", mark.other), makePath("mark-edge", mark.path), makePath("mark", mark.path)];
    const ring = makePath("mark-ring", mark.ring);
    svg.prepend(...under);
    svg.append(ring);
    return [...under, ring];
  }

  static best(marks) {
    return marks.find(mark => mark.best === true || mark.best === "") ?? marks[0];
  }

  keyOf(index) {
    return this.sheets[index].dataset.key;
  }

  svgOf(index) {
    return this.sheets[index].querySelector("svg");
  }

  /** A revised plan is cut into other sheets, so a key that none has leads to the element that it names. */
  indexOf(key, elements) {
    const index = this.sheets.findIndex(sheet => sheet.dataset.key === key);
    if (index >= 0) return index;
    const marks = elements.byKey.get(key.replace(/^\w+ at | \(\d+\)$/g, ""))?.marks ?? [];
    return (key.startsWith("view") ? Chart.best(marks) : marks[0])?.sheet;
  }

  /** With no sheet asked for, it turns to the one that shows the marks best. */
  show(marks, asked, subject) {
    this.sheets[this.index].classList.remove("shown");
    this.index = Number(asked ?? Chart.best(marks)?.sheet ?? this.index);
    this.sheets[this.index].classList.add("shown");
    this.pager.show(this.index);

    const svg = this.svgOf(this.index);
    for (const shape of this.drawn) shape.remove();
    this.drawn = marks.filter(mark => Number(mark.sheet) === this.index).flatMap(mark => Chart.draw(svg, mark));
    this.label?.classList.remove("hit");
    this.label = subject && svg.querySelector(`text[data-element="${subject.number}"]`);
    this.label?.classList.add("hit");
  }

  /** A sheet may be larger than its window. */
  panToMark() {
    const shape = this.drawn.findLast(shape => shape.getAttribute("d"));
    if (!shape) return;
    const pan = shape.closest(".pan");
    const [mark, window] = [shape.getBoundingClientRect(), pan.getBoundingClientRect()];
    pan.scrollBy((mark.left + mark.right - window.left - window.right) / 2, (mark.top + mark.bottom - window.top - window.bottom) / 2);
  }

  /** Unseen shapes, wider than the symbols, by which the elements of the sheet in hand can be clicked. */
  addTargets(elements) {
    const svg = this.svgOf(this.index);
    if (svg.querySelector(".target")) return;
    // Each goes under the last, so that a turnout lies over its circuit.
    for (const { element, target } of elements.targetsOn(this.index)) {
      const shape = makePath("target", target);
      shape.dataset.element = element.number;
      svg.prepend(shape);
    }
  }
}
