// The lint rules for the scripts of the reports and the workbench. Paths are relative to src.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    files: ['main/resources/**/*.js'],
    languageOptions: { ecmaVersion: 2022, sourceType: 'module', globals: globals.browser },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-globals': [
        'error',
        ...['window', 'globalThis', 'self'].map((name) => ({
          name,
          message: 'Modules share values by import and export, not through the global object.',
        })),
        // Without this, a variable that is missing would silently mean the browser's global.
        ...['name', 'open', 'close', 'status', 'event', 'length', 'top', 'alert'],
      ],
    },
  },
  {
    files: ['main/resources/dev/fettle/workbench/*.js'],
    languageOptions: { globals: { ace: 'readonly' } },
  },
  {
    files: ['main/resources/dev/fettle/report/**/*.js'],
    languageOptions: { globals: { echarts: 'readonly' } },
    rules: {
      // Html.java joins these modules into one for a report, and relies on this form of import.
      'no-restricted-syntax': [
        'error',
        {
          selector: [
            'ImportDefaultSpecifier',
            'ImportNamespaceSpecifier',
            'ImportExpression',
            'ImportDeclaration[specifiers.length=0]',
            'ExportAllDeclaration',
            'ExportDefaultDeclaration',
            'ExportNamedDeclaration[declaration=null]',
          ].join(', '),
          message:
            "A report's modules export declarations, and use import { name } from './file.js'.",
        },
      ],
    },
  },
];
