import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['artifacts/', '**/vendor/'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error' } },
  {
    files: ['src/**'],
    languageOptions: { globals: globals.browser },
    // File names come from the user, so nothing may be parsed as markup.
    rules: { 'no-restricted-properties': ['error', { property: 'innerHTML' }, { property: 'insertAdjacentHTML' }] },
  },
  { files: ['tests/**', 'benchmarks/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
