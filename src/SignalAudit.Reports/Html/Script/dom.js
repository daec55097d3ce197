const all = (root, selector) => [...root.querySelectorAll(selector)];

/** Children that are strings become text, so a name from a plan is never markup. */
function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function makePath(className, data) {
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  path.setAttribute("class", className);
  path.setAttribute("d", data ?? "");
  return path;
}

/** A menu with a button on each side, to step through it. */
class Stepper {
  constructor(root, choose) {
    this.menu = root.querySelector("select");
    this.buttons = all(root, "[data-step]");
    this.menu.addEventListener("change", () => choose(this.menu.selectedIndex));
    for (const button of this.buttons) {
      button.addEventListener("click", () => {
        const option = this.after(button);
        if (option) choose(option.index);
      });
    }
  }

  after(button) {
    return this.menu.options[this.menu.selectedIndex + Number(button.dataset.step)];
  }

  show(index) {
    this.menu.selectedIndex = index;
    for (const button of this.buttons) button.setAttribute("aria-disabled", !this.after(button));
  }
}
