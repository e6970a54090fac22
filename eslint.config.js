import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const POLYFILL = { group: ['webextension-polyfill'], message: 'Import it as wxt/browser.' };

/** Each layer of utils imports only from those before it. See docs/architecture.md. */
const LAYERS = ['core', 'model', 'document', 'data', 'page', 'engine', 'background', 'ui'];
const WITH_DOM = ['document', 'page'];
const IN_WORKER = ['data', 'engine', 'background'];
const ABOVE_UTILS = ['components', 'entrypoints', 'cli'];

/** A folder is reached by going up, or through `utils`; a deeper folder of the same name is another one. */
const importOf = (name, depth) => `^(\\.\\./){${depth}}${name}(/|$)|/utils/${name}/`;

const restricted = (files, patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [POLYFILL, ...patterns] }] },
});

const above = (folders) => ({ group: folders.map((name) => `**/${name}/**`), message: 'Imports point one way.' });

function layerRules(layer, index) {
  const forbidden = new Set([...LAYERS.slice(index + 1), 'testing', ...(IN_WORKER.includes(layer) ? WITH_DOM : [])]);
  return [1, 2, 3, 4].map((depth) => ({
    ...restricted(
      [`utils/${layer}/${'*/'.repeat(depth - 1)}*.ts`],
      [
        above(ABOVE_UTILS),
        ...[...forbidden].map((name) => ({
          regex: importOf(name, depth),
          message: `${layer} may not import ${name}.`,
        })),
      ],
    ),
    ignores: ['**/*.test.ts'],
  }));
}

export default defineConfig(
  { ignores: ['**/node_modules', 'dist', '.wxt', '.output'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{entrypoints,components,utils,cli}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', 'utils/testing/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-properties': [
        'error',
        { property: 'dangerouslySetInnerHTML', message: 'Scraped text stays text.' },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[object.property.name="searchParams"][property.name=/^(keys|values|entries)$/]',
          message: "Firefox's content scripts cannot iterate this. Spread searchParams itself.",
        },
      ],
    },
  },
  restricted(['utils/**'], [above(ABOVE_UTILS)]),
  restricted(['components/**'], [above(['entrypoints', 'cli'])]),
  restricted(['entrypoints/**'], [above(['cli'])]),
  restricted(['cli/**'], [above(['entrypoints', 'components'])]),
  LAYERS.flatMap(layerRules),
);
