import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { rules } from "./scripts/lint/rules.js";

/** What each folder of src/ may import. docs/development/architecture.md explains the order. */
const LAYERS = {
  cli: [
    "terminals",
    "dialogs",
    "debugger",
    "drills",
    "planning",
    "commands",
    "tpf",
    "ispf",
    "tso",
    "shell",
    "store",
    "definitions",
    "rexx",
    "engine",
    "screen",
    "text",
  ],
  terminals: ["screen", "text"],
  dialogs: [
    "debugger",
    "drills",
    "planning",
    "commands",
    "tpf",
    "ispf",
    "tso",
    "shell",
    "store",
    "definitions",
    "rexx",
    "engine",
    "screen",
    "text",
  ],
  debugger: ["drills", "commands", "tpf", "tso", "shell", "store", "rexx", "text"],
  planning: ["store", "definitions", "engine", "text"],
  drills: ["planning", "commands", "tpf", "tso", "shell", "store", "definitions", "engine", "text"],
  tpf: ["shell", "store", "definitions", "rexx", "engine", "text"],
  commands: ["tpf", "tso", "shell", "store", "definitions", "rexx", "engine", "text"],
  ispf: ["rexx", "screen", "text"],
  tso: ["shell", "store", "definitions", "rexx", "engine", "text"],
  shell: ["store", "rexx", "text"],
  store: ["definitions", "engine", "text"],
  definitions: ["engine", "text"],
  rexx: ["text"],
  engine: ["text"],
  screen: ["text"],
  text: [],
};

/** The folders of src/engine/, from top to bottom. Each imports only those below it. */
const ENGINE_ORDER = ["hosts", "technologies", "streams", "core", "hardware"];

/** What the rest of src/ may import of the engine. */
const ENGINE_ENTRIES = ["index.ts", "hardware"];

/** The names that the engine's core and streams may not mention. A name of two words is written as one. */
const KINDS_OF_COPY = "SI ShadowImage TC TCA TrueCopy UR HUR Replicator FC FlashCopy XRC PPRC Migrator SRDF".split(" ");

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { ykterm: { rules } },
    rules: {
      "ykterm/import-direction": ["error", LAYERS],
      "ykterm/engine-order": ["error", ENGINE_ORDER],
      "ykterm/engine-entries": ["error", ENGINE_ENTRIES],
      "ykterm/no-import-circle": "error",
      "max-lines": ["error", 400],
      "no-console": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  {
    // The engine is a deterministic simulation: no I/O, no wall clock, no unseeded randomness.
    files: ["src/engine/**/*.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
      "no-restricted-globals": ["error", "process", "performance", "setTimeout", "setInterval"],
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now" },
        { object: "Math", property: "random" },
      ],
    },
  },
  { files: ["src/engine/{core,streams}/**/*.ts"], rules: { "ykterm/no-kind-of-copy": ["error", KINDS_OF_COPY] } },
);
