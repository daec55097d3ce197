/** What is shown under the chart for anything but a finding, whose article is in the page already. */
const Articles = {
  /** linkTo gives the address of a result by its anchor. */
  element(element, linkTo) {
    const facts = element.facts.flatMap(([heading, ...lines]) =>
      [make("dt", {}, heading), make("dd", {}, ...lines.map(line => make("div", {}, line)))]);
    const { results, total } = element;
    const count = results.length < total ? `the gravest ${results.length} of ${total.toLocaleString("en")}` : total;
    return make("article", { className: "element" },
      make("h3", {}, element.key, make("small", {}, element.name)),
      make("div", { className: "columns" },
        make("dl", {}, ...facts),
        make("div", {},
          make("h4", {}, total ? `Results, passes too (${count})` : "No rule gave a result for it"),
          make("ul", { className: "results" }, ...results.map(result => Articles.result(result, linkTo))))));
  },

  result([label, rule, message, where, figures, anchor], linkTo) {
    return make("li", {},
      make("span", { className: `badge ${label}` }, label), " ",
      make("span", { className: "rule" }, rule), " ",
      anchor ? make("a", { href: linkTo(anchor) }, message) : message,
      make("span", { className: "where" }, [where, figures].filter(Boolean).join(": ")));
  },

  conflict(cell) {
    const back = make("button", { type: "button" }, "Back to the matrix");
    back.addEventListener("click", () => {
      cell.closest("details").open = true;
      cell.focus();
    });
    return make("article", { className: "conflict" }, make("h3", {}, cell.title), back);
  },

  /** A link that leads nowhere must not seem to lead to something else. */
  missing: (kind, key) => make("article", {},
    make("p", { className: "cut missing", role: "status" },
      `This page has no ${kind} “${key}”. The plan may have changed since the link was made, or the page may be cut.`)),
};
