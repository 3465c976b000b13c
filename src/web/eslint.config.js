import js from "@eslint/js";
import typescript from "typescript-eslint";

// It is run from `src`, so that it reaches the scripts that the page shares with the HTML report.
export default [
  js.configs.recommended,
  ...typescript.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      // The type checker knows the browser's globals, so it is the one to find undefined names.
      "no-undef": "off",
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
];
