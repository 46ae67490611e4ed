// The design as an address, and as a curl command.

import { button, dialog, fill, h } from "../dom.js";
import { apiKey } from "../key.js";

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function copyable(title, explanation, text, rows) {
  const box = h("textarea", { readonly: true, rows, "aria-label": title, spellcheck: "false" }, text);
  const outcome = h("span", { role: "status" });
  const copy = async () => {
    box.select();
    // There is no clipboard on a plain-HTTP intranet address.
    const copied = await (navigator.clipboard?.writeText(text).then(() => true, () => false) ?? false);
    fill(outcome, copied ? "Copied." : "Selected: copy it with the keyboard or the menu.");
  };
  dialog(title, h("p", {}, explanation), box,
    h("div", { class: "toolbar" }, button("Copy", copy, { class: "primary", autofocus: true }), outcome));
}

export const showAddress = () =>
  copyable("Share this design", "The address holds the whole design. Nothing is stored on the server.", location.href, 6);

export function showCurl(route, body) {
  const lines = [
    `curl ${quoted(new URL(route, location.href).href)}`,
    "-H 'Content-Type: application/json'",
    apiKey() && '-H "Authorization: Bearer $ANCHORPICK_API_KEY"',
    `--data-binary ${quoted(JSON.stringify(body, null, 2))}`,
  ];
  copyable("The same request as curl", "For a POSIX shell.", lines.filter(Boolean).join(" \\\n  "), 18);
}
