import { isSecretName, withoutTokens } from '../../model/harm/scrub';

// The file is opened from a disk or a bug tracker, where it must neither run nor load anything.
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";
const LABELLED_BY_VALUE = ['button', 'submit', 'reset'];
const HARMLESS_META = ['viewport', 'description', 'robots', 'generator'];
const LEFT_OUT = 'meta[http-equiv], meta[charset], link:not([rel="stylesheet"], [rel="next"], [rel="prev"])';
// A shorter value may well be an ordinary word.
const MIN_TOKEN_LENGTH = 8;
const MAX_TOKENS = 500;

/** Also those in templates, which a search of the document passes over. */
function* nodesIn(root: Node): Generator<Node> {
  const walker = (root.ownerDocument ?? (root as Document)).createTreeWalker(root);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    yield node;
    if (node instanceof HTMLTemplateElement) yield* nodesIn(node.content);
  }
}

function holdsPrivateValue(element: Element, { name }: Attr): boolean {
  if (name.startsWith('on') || name === 'srcdoc' || isSecretName(name)) return true;
  if (element instanceof HTMLInputElement) return name === 'value' && !LABELLED_BY_VALUE.includes(element.type);
  return element instanceof HTMLMetaElement && name === 'content' && !HARMLESS_META.includes(element.name);
}

/** Whether the value is a token, which the page may repeat in places that give no sign of it. */
function holdsToken(element: Element, { name, value }: Attr): boolean {
  if (value.length < MIN_TOKEN_LENGTH || /\s/.test(value)) return false;
  const isField = element instanceof HTMLInputElement && ['hidden', 'password'].includes(element.type);
  return isField || isSecretName(name) || isSecretName(element.getAttribute('name') ?? '');
}

/** Empties what only scripts and forms read. Gives the tokens that were among it. */
function emptyPrivateParts(nodes: Node[]): string[] {
  const tokens = new Set<string>();
  for (const node of nodes) {
    if (node instanceof Comment) node.data = '';
    if (!(node instanceof Element)) continue;
    if (['script', 'textarea', 'iframe', 'noembed'].includes(node.localName)) node.textContent = '';
    for (const attribute of [...node.attributes].filter((one) => holdsPrivateValue(node, one))) {
      if (holdsToken(node, attribute) && tokens.size < MAX_TOKENS) tokens.add(attribute.value);
      attribute.value = '';
    }
    if (node.matches(LEFT_OUT)) node.remove();
  }
  return [...tokens].flatMap((token) => [token, encodeURIComponent(token.toWellFormed())]);
}

/** A page's markup without its scripts, its comments, the values of its forms, and whatever looks like a token. */
export function scrubbedHtml(html: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html');
  // A form's fields hide those of its members that have their names.
  for (const field of page.querySelectorAll(
    'input, button, select, textarea, fieldset, output, object, embed, img, form',
  )) {
    for (const name of ['name', 'id']) {
      const value = Element.prototype.getAttribute.call(field, name);
      if (value && (value in Element.prototype || value in Document.prototype))
        Element.prototype.setAttribute.call(field, name, `${value}_`);
    }
  }
  const nodes = [...nodesIn(page)];
  const tokens = emptyPrivateParts(nodes);
  const scrub = (text: string): string =>
    withoutTokens(tokens.reduce((rest, token) => rest.replaceAll(token, '***'), text));
  for (const node of nodes) {
    if (node instanceof Text) node.data = scrub(node.data);
    if (!(node instanceof Element)) continue;
    for (const attribute of node.attributes) {
      const isPicture = attribute.name === 'src' && attribute.value.startsWith('data:image/');
      if (!isPicture && attribute.name !== 'class') attribute.value = scrub(attribute.value);
    }
  }
  const head = `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
  return `<!doctype html>${head}${page.documentElement.outerHTML}\n`;
}
