export const joining = {};
