/** The signals, turnouts, circuits and the rest of one plan. There are none until they are unpacked. */
class Elements {
  constructor(desk) {
    this.desk = desk;
    this.list = [];
    this.byKey = new Map();
    this.isLoaded = false;
  }

  load() {
    return this.loading ??= this.unpack();
  }

  async unpack() {
    const packed = atob(this.desk.dataset.elements.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = new Uint8Array(packed.length).map((_, index) => packed.charCodeAt(index));
    this.list = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
    for (const [number, element] of this.list.entries()) {
      Object.assign(element, { number, key: `${element.kind} ${element.id}` });
      this.byKey.set(element.key, element);
    }
    this.isLoaded = true;
  }

  static inOrderOfKind(elements) {
    const kinds = Object.keys(kindWords);
    return elements.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  }

  named(text) {
    const isIt = element => isNamed(text, element.kind, element.id) || isNamed(text, element.kind, element.name);
    return Elements.inOrderOfKind(this.list.filter(isIt));
  }

  /** Those with this whole name; or, if there are none, those whose names hold it. */
  find(text) {
    const whole = this.named(text);
    const holdsIt = element => squeezed(`${element.id}|${element.name}`).includes(squeezed(text));
    return whole.length ? whole : Elements.inOrderOfKind(this.list.filter(holdsIt));
  }

  targetsOn(sheet) {
    const shown = this.list.filter(element => element.marks.some(mark => mark.sheet === sheet));
    return Elements.inOrderOfKind(shown)
      .map(element => ({ element, target: element.marks.find(mark => mark.sheet === sheet).target }))
      .filter(({ target }) => target);
  }
}
