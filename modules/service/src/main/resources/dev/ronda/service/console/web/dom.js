// Text reaches the page only as text nodes and attribute values, so a name can never become markup.

/** @typedef {Node | string | false | undefined | readonly Child[]} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/** @param {string} tag A tag with its classes, as in `p.note.small`. @param {Attributes} attributes @param {Child[]} children */
export function h(tag, attributes, ...children) {
  const [name = "div", ...classes] = tag.split(".").filter(Boolean);
  return fill(document.createElement(name), { class: classes.join(" ") || undefined, ...attributes }, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * Makes the children of `parent` look like `children`, keeping the elements that are there, so that focus, scrolling and
 * a click under way survive. Elements are matched by `data-key`, or else in order.
 * @param {Element} parent @param {Child[]} children
 */
export function render(parent, ...children) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of parent.childNodes) {
    const alike = spare.get(keyOf(node));
    if (alike) alike.push(node);
    else spare.set(keyOf(node), [node]);
  }
  const nodes = nodesOf(children).map((wanted) => update(spare.get(keyOf(wanted))?.shift(), wanted));
  for (const node of [...spare.values()].flat()) node.remove();
  const focused = document.activeElement;
  nodes.forEach((node, index) => {
    const there = parent.childNodes[index] ?? null;
    if (there !== node) parent.insertBefore(node, there);
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
}

/**
 * Calls the handler that a clicked element names in `data-action`, with its other data attributes.
 * @param {Record<string, (data: DOMStringMap) => unknown>} handlers
 */
export function onAction(handlers) {
  document.addEventListener("click", (event) => {
    const source = event.target instanceof Element && event.target.closest("[data-action]");
    if (source instanceof HTMLElement) handlers[source.dataset.action ?? ""]?.({ ...source.dataset });
  });
}

/** Runs `work` before the next paint, once however often the result is called. @param {() => void} work */
export function oncePerFrame(work) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      work();
    });
  };
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodesOf(children));
  return element;
}

/** @param {readonly Child[]} children @returns {Node[]} */
function nodesOf(children) {
  return children.flatMap((child) => {
    if (!child) return [];
    if (typeof child === "string") return [document.createTextNode(child)];
    return child instanceof Node ? [child] : nodesOf(child);
  });
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? `${node.nodeName} ${node.getAttribute("data-key") ?? ""}` : node.nodeName;
}

/** @param {Node | undefined} old @param {Node} wanted */
function update(old, wanted) {
  if (!old) return wanted;
  if (old.isEqualNode(wanted)) return old;
  if (old instanceof Element && wanted instanceof Element) {
    for (const name of old.getAttributeNames()) {
      // Whether a <details> is open is the user's to say.
      if (name !== "open" && !wanted.hasAttribute(name)) old.removeAttribute(name);
    }
    for (const { name, value } of wanted.attributes) {
      if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    }
    render(old, [...wanted.childNodes]);
  } else {
    old.nodeValue = wanted.nodeValue;
  }
  return old;
}
