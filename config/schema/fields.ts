import { z } from "zod";

export function whole(least: number, most: number): z.ZodNumber {
  return z.number().int().min(least).max(most);
}

export function positive(most: number): z.ZodNumber {
  return z.number().positive().max(most);
}

export function nonNegative(most: number): z.ZodNumber {
  return z.number().min(0).max(most);
}

export const LARGEST_SIDE = 4096;
