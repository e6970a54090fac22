const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\w$@.]+|[[\]{}:=;]/g;
// Other keys are data themselves: ids, slugs, addresses.
const NAME = /^[@$]?[a-z_.]{1,40}$/i;
const HOLDS_JSON = /^.\s*[[{]/;
const MAX_DEPTH = 12;

const isQuoted = (token: string): boolean => token[0] === '"' || token[0] === "'";

function keyOf(token: string): string {
  const name = isQuoted(token) ? token.slice(1, -1) : token;
  return NAME.test(name) ? name : '*';
}

/** The kind of a literal, or undefined for code. Falsy values get kinds of their own, since scripts branch on them. */
function kindOf(token: string): string | undefined {
  if (isQuoted(token)) return token.length > 2 ? 'text' : 'blank';
  if (/^\d/.test(token)) return Number(token) === 0 ? 'zero' : 'number';
  return /^(?:true|false|null)$/.test(token) ? token : undefined;
}

/**
 * The shape of the data in JSON or in a script: each path of keys, with the kind of value at its end. It goes by
 * tokens, since the literals of a script are seldom JSON.
 */
export function dataShape(source: string): Set<string> {
  const shape = new Set<string>();
  const tokens = source.match(TOKEN) ?? [];
  const parents: string[] = [];
  let key = '';
  for (const [i, token] of tokens.entries()) {
    const next = tokens[i + 1];
    if (token === ':' || token === '=') continue;
    const parent = parents.at(-1) ?? '';
    const path = parents.length < MAX_DEPTH ? `${parent}/${key}` : parent;
    key = '';
    if (token === '{' || token === '[') {
      if (next === '}' || next === ']') shape.add(`${path} empty`);
      parents.push(path);
    } else if (token === '}' || token === ']') {
      parents.pop();
    } else if (next === ':' || next === '=') {
      key = keyOf(token);
    } else if (isQuoted(token) && HOLDS_JSON.test(token)) {
      for (const inner of dataShape(token.slice(1, -1).replace(/\\(.)/g, '$1'))) shape.add(path + inner);
    } else {
      const kind = kindOf(token);
      if (kind) shape.add(`${path} ${kind}`);
    }
  }
  return shape;
}
