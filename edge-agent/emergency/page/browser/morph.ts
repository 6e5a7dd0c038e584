function identityOf(element: Element): string {
  return element.id || `${element.tagName} ${element.classList[0]}`;
}

/** Whether a fold is open is the dispatcher's business. */
function copyAttributes(shown: Element, fresh: Element): void {
  for (const name of shown.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}

/**
 * Makes the children of `shown` like those of `fresh`. Elements that remain are changed in place, and so keep their
 * focus, their scroll position and what was typed into them.
 */
export function morph(shown: Element, fresh: ParentNode): void {
  const spare = Map.groupBy(shown.children, identityOf);
  const wanted = [...fresh.childNodes].map((node) => {
    if (!(node instanceof Element)) return node;
    const kept = spare.get(identityOf(node))?.shift();
    if (kept && !kept.hasAttribute("data-own") && !kept.isEqualNode(node)) {
      copyAttributes(kept, node);
      morph(kept, node);
    }
    return kept ?? node;
  });
  const staying = new Set(wanted);
  for (const node of [...shown.childNodes]) if (!staying.has(node)) node.remove();
  let next = shown.firstChild;
  for (const node of wanted) {
    if (node === next) next = node.nextSibling;
    else shown.insertBefore(node, next);
  }
}
