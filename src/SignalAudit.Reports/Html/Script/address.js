/**
 * A view is all that the reader has chosen: a plan, its filters, one finding, element or conflict, and a sheet or a part
 * of the page. The address holds it by names and never by positions, so a link outlives a revision of the plan.
 */
const Address = {
  filters: ["outcome", "rule", "section", "text"],

  write: view => "#" + new URLSearchParams(Object.entries(view).filter(([, value]) => value)),

  read: hash => Object.fromEntries([...new URLSearchParams(hash.slice(1))].filter(([, value]) => value)),

  /** The view with nothing chosen but its plan and filters. */
  bare: view => Object.fromEntries(["plan", ...Address.filters].map(key => [key, view[key]])),

  /** Adds a step that Back undoes. The step that is left keeps how far the page was scrolled. */
  push(view, scrolled) {
    history.replaceState({ scrolled }, "");
    history.pushState(null, "", Address.write(view));
  },

  replace: view => history.replaceState(null, "", Address.write(view)),
};
