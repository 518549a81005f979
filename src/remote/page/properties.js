import { element } from "./dom.js";

/** The controls for a list of properties. `actions` has `set(name, value)` and `press(name)`. */
export function controlsOf(properties, actions) {
  return properties.filter(({ visible }) => visible).map((property) => {
    const { type, name, label, help, suffix, enabled, value } = property;
    if (type === "group") return group(property, actions);
    if (type === "button") return button(property, actions);
    if (type === "text" && property.text === "info") {
      return element("p", {}, [label, value].filter(Boolean).join(" "));
    }
    const [control, read] = EDITORS[type](property);
    Object.assign(control, {
      name,
      disabled: !enabled,
      title: help,
      onchange: () => actions.set(name, read()),
    });
    if (type === "bool") return element("label", { className: "inline" }, control, label);
    return element(
      "label",
      {},
      element("small", {}, suffix ? `${label} (${suffix.trim()})` : label),
      control,
    );
  });
}

/** For each type: its control, and a function that reads the value from it. */
const EDITORS = {
  bool({ value = false }) {
    const box = element("input", { type: "checkbox", checked: value });
    return [box, () => box.checked];
  },
  int: number,
  float: number,
  text: line,
  path: line,
  list(property) {
    if (property.list === "editable") return line(property);
    const { items, value } = property;
    const select = element(
      "select",
      {},
      ...items.map(({ label, disabled }) => element("option", { disabled }, label)),
    );
    select.selectedIndex = items.findIndex((item) => item.value === value);
    return [select, () => items[select.selectedIndex].value];
  },
  color,
  color_alpha: color,
  font({ value = {} }) {
    const input = element("input", {
      value: `${value.face ?? ""} ${value.size ?? ""}`.trim(),
      placeholder: "Face and size",
    });
    return [input, () => {
      const [, face, size] = input.value.trim().match(/^(.*?)\s*(\d*)$/);
      return { ...value, face, size: size ? Number(size) : value.size };
    }];
  },
  editable_list({ value = [] }) {
    const area = element("textarea", {
      value: value.map((entry) => entry.value).join("\n"),
      placeholder: "One a line",
    });
    return [area, () => area.value.split("\n").filter(Boolean).map((value) => ({ value }))];
  },
};

function number({ slider, min, max, step, value = 0 }) {
  const input = element("input", { type: slider ? "range" : "number", min, max, step, value });
  return [input, () => input.value];
}

function line({ text, value = "" }) {
  const control = text === "multiline"
    ? element("textarea", { value })
    : element("input", text === "password" ? { type: "password", autocomplete: "off" } : { value });
  return [control, () => control.value];
}

/** OBS keeps a colour as 0xAABBGGRR. The browser's picker has no alpha, so that stays as it is. */
function color({ value = 0xffffffff }) {
  const hex = [0, 8, 16].map((bits) => (value >>> bits & 255).toString(16).padStart(2, "0")).join("");
  const input = element("input", { type: "color", value: `#${hex}` });
  const read = () => parseInt(input.value.slice(1).match(/../g).reverse().join(""), 16);
  return [input, () => (value & 0xff000000 | read()) >>> 0];
}

function button({ name, label, enabled, url }, actions) {
  if (/^https?:\/\//.test(url)) {
    return element("a", { href: url, target: "_blank", rel: "noreferrer" }, label);
  }
  return element(
    "button",
    { type: "button", name, disabled: !enabled, onclick: () => actions.press(name) },
    label,
  );
}

function group(property, actions) {
  const { label, checkable, enabled, properties } = property;
  const [title] = checkable ? controlsOf([{ ...property, type: "bool" }], actions) : [label];
  const members = controlsOf(properties, actions);
  return element(
    "fieldset",
    { className: "fields", disabled: !enabled },
    element("legend", {}, title),
    ...members,
  );
}
