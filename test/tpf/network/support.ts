/** The number after a label and its hyphen. */
export const figure = (text, label) => Number(new RegExp(`${label} - +(\\d+)`).exec(text)[1]);

export const send = (data, operands = "") => `SIM SEND PORT(5005) DATA(${data}) ${operands}`;
