/** Shaders read their arrays from textures, which WebGPU and WebGL 2 both offer. Texel i is at i mod this, i div this. */
export const TEXTURE_WIDTH_BITS = 12;
export const TEXTURE_WIDTH = 1 << TEXTURE_WIDTH_BITS;
/** What a texture holds within WebGPU's default limit of 8,192 rows. */
export const MAX_TEXELS = TEXTURE_WIDTH * 8192;

export const countRows = (texels: number): number => Math.max(1, Math.ceil(texels / TEXTURE_WIDTH));

/** The length of an array that holds so many texels of four numbers, in whole rows. */
export const paddedLength = (texels: number): number => 4 * TEXTURE_WIDTH * countRows(texels);
