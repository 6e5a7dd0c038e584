/**
 * @param {Element} element
 * @returns {string}
 */
function identityOf(element) {
  return element.id || `${element.tagName} ${element.classList[0]}`;
}

/**
 * Whether a fold is open is the dispatcher's business.
 * @param {Element} shown
 * @param {Element} fresh
 * @returns {void}
 */
function copyAttributes(shown, fresh) {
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
 * @param {Element} shown
 * @param {ParentNode} fresh
 * @returns {void}
 */
export function morph(shown, fresh) {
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
