// Which option is chosen. The choice outlives a search, and stands in the address.

const layoutOf = ({ design, pattern }) =>
  [design.embedment, ...(pattern ? [pattern.nx, pattern.ny, pattern.spacing_x ?? 0, pattern.spacing_y ?? 0] : [])].join("_");

export const choiceOf = (option) => ({ sku: option.design.sku, layout: layoutOf(option) });

export const findExactly = (options, choice) =>
  options.find((each) => each.design.sku === choice.sku && layoutOf(each) === choice.layout);

export const findProduct = (options, choice) => options.find((each) => each.design.sku === choice.sku);

export const sameDesign = (a, b) => Boolean(findExactly([a], choiceOf(b)));
