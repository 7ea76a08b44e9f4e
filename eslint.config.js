import js from '@eslint/js';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['dist', '.venv', '.jupyter'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['kernel/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  // tsc checks the names in the set-up scripts, and knows Node's globals.
  { files: ['.ci/*.js'], rules: { 'no-undef': 'off' } },
  // An index that is in range by construction is marked with `!`, not with a check that cannot fail.
  { rules: { '@typescript-eslint/no-non-null-assertion': 'off', eqeqeq: 'error' } },
);
