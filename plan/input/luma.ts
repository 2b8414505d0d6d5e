/** The weights of red, green and blue on a mono panel: those of ITU-R BT.601, in 64ths. */
export const LUMA = { red: 19, green: 38, blue: 7, shift: 6 } as const;
