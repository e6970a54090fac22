import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const POLYFILL = { group: ['webextension-polyfill'], message: 'Import it as wxt/browser.' };

/** Imports point one way: entrypoints and cli, then components, then utils. */
const mayNotImport = (files, folders) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [POLYFILL, { group: folders.map((name) => `**/${name}/**`), message: 'Imports point one way.' }] },
    ],
  },
});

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
    },
  },
  mayNotImport(['utils/**'], ['components', 'entrypoints', 'cli']),
  mayNotImport(['components/**'], ['entrypoints', 'cli']),
  mayNotImport(['entrypoints/**'], ['cli']),
  mayNotImport(['cli/**'], ['entrypoints', 'components']),
);
