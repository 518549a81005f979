import type { encoder_packet } from "../packet.ts";

/** When a packet is presented, in seconds. */
export function ptsSeconds(packet: encoder_packet): number {
  return packet.pts * packet.timebase_num / packet.timebase_den;
}

/** When a packet is decoded, in seconds. */
export function dtsSeconds(packet: encoder_packet): number {
  return packet.dts * packet.timebase_num / packet.timebase_den;
}
