export const feePages = {};
