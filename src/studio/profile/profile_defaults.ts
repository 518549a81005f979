import { Config } from "./config.ts";

const DEFAULTS = `
[Output]
Mode=Simple
FilenameFormatting=%CCYY-%MM-%DD %hh-%mm-%ss
DelaySec=20
DelayPreserve=true
Reconnect=true
RetryDelay=2
MaxRetries=25

[SimpleOutput]
VBitrate=2500
ABitrate=160
Preset=veryfast
StreamEncoder=x264
RecEncoder=x264
RecQuality=Stream
RecTracks=1
StreamAudioEncoder=aac
RecAudioEncoder=aac
RecRBTime=20
RecRBSize=512
RecRBPrefix=Replay

[AdvOut]
Encoder=obs_x264
RecEncoder=none
RecType=Standard
RecTracks=1
TrackIndex=1
FLVTrack=1
AudioEncoder=ffmpeg_aac
RecAudioEncoder=ffmpeg_aac
${[1, 2, 3, 4, 5, 6].map((track) => `Track${track}Bitrate=160`).join("\n")}
RecSplitFileType=Time
RecSplitFileTime=15
RecSplitFileSize=2048
RecRBTime=20
RecRBSize=512

[Video]
BaseCX=1920
BaseCY=1080
FPSType=0
FPSCommon=30
FPSInt=30
FPSNum=30
FPSDen=1
ScaleType=bicubic
ColorFormat=NV12
ColorSpace=709
ColorRange=Partial
SdrWhiteLevel=300
HdrNominalPeakLevel=1000

[Audio]
SampleRate=48000
ChannelSetup=Stereo
`;

/** What holds where basic.ini says nothing. Older versions of OBS save only what was changed. */
export function profileDefaults(): Config {
  return Config.parse(DEFAULTS);
}
