import { ivec2, textureLoad } from 'three/tsl';
import {
  DataTexture,
  ExternalTexture,
  FloatType,
  NearestFilter,
  RGBAFormat,
  UnsignedByteType,
  type Node,
  type Texture,
  type TextureNode,
} from 'three/webgpu';
import { inSlices, NUMBERS_PER_SLICE } from '../../dg/slices';
import { countRows, paddedLength, TEXTURE_WIDTH, TEXTURE_WIDTH_BITS } from '../pictures/texels';

type Texels = Float32Array | Uint8Array;

/** An array of four-vectors that shaders can read. It is filled from the CPU, or by a compute pass. */
export class TexelArray {
  private readonly node: TextureNode;
  private readonly type: typeof FloatType | typeof UnsignedByteType;
  private storage?: GPUTexture;

  constructor(private readonly format: 'rgba32float' | 'rgba8unorm') {
    this.type = format === 'rgba32float' ? FloatType : UnsignedByteType;
    this.node = textureLoad(this.wrap(this.blank()));
  }

  get texture(): Texture {
    return this.node.value;
  }

  load(index: Node<'int'>): Node<'vec4'> {
    return textureLoad(this.node, ivec2(index.bitAnd(TEXTURE_WIDTH - 1), index.shiftRight(TEXTURE_WIDTH_BITS)));
  }

  /** Takes whole rows, and sends them at the next frame. */
  upload(data: Texels): void {
    const { texture } = this;
    if (!(texture instanceof DataTexture) || texture.image.data?.length !== data.length) {
      return this.replace(this.wrap(data));
    }
    texture.image.data = data;
    texture.needsUpdate = true;
  }

  /** A texture with room for so many texels, for a compute pass to write. */
  storageFor(device: GPUDevice, texels: number, spare: number): GPUTexture {
    const rows = countRows(texels);
    if (this.storage && this.storage.height >= rows && this.storage.height <= 4 * rows) return this.storage;
    const height = Math.min(countRows(texels * spare), device.limits.maxTextureDimension2D);
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
    const storage = device.createTexture({ label: 'view', size: [TEXTURE_WIDTH, height], format: this.format, usage });
    this.adopt(storage);
    return storage;
  }

  /** Like `upload`, in parts between which the page can answer. Until the last, shaders read the old texels. */
  async uploadInSlices(device: GPUDevice, data: Texels): Promise<void> {
    const rows = countRows(data.length / 4);
    const bytesPerRow = data.byteLength / rows;
    const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING;
    const texture = device.createTexture({ label: 'view', size: [TEXTURE_WIDTH, rows], format: this.format, usage });
    const writeRows = (first: number, end: number): void => {
      const layout = { offset: first * bytesPerRow, bytesPerRow };
      device.queue.writeTexture({ texture, origin: [0, first] }, data, layout, [TEXTURE_WIDTH, end - first]);
    };
    await inSlices(rows, writeRows, NUMBERS_PER_SLICE / (4 * TEXTURE_WIDTH));
    this.adopt(texture);
  }

  /** Frees all but one row. */
  clear(): void {
    this.upload(this.blank());
  }

  dispose(): void {
    this.texture.dispose();
    this.storage?.destroy();
    this.storage = undefined;
  }

  private adopt(storage: GPUTexture): void {
    const settings = { type: this.type, minFilter: NearestFilter, magFilter: NearestFilter, generateMipmaps: false };
    this.replace(Object.assign(new ExternalTexture(storage), settings));
    this.storage = storage;
  }

  private blank(): Texels {
    return new (this.type === FloatType ? Float32Array : Uint8Array)(paddedLength(1));
  }

  private wrap(data: Texels): DataTexture {
    const texture = new DataTexture(data, TEXTURE_WIDTH, countRows(data.length / 4), RGBAFormat, this.type);
    texture.needsUpdate = true;
    return texture;
  }

  private replace(texture: Texture): void {
    this.dispose();
    this.node.value = texture;
  }
}
