/** The master profile, as `opj_compress` spells it. */
export const OPJ_SETTINGS = [
  ['-n', '6'],
  ['-t', '1024,1024'],
  ['-b', '64,64'],
  ['-p', 'RPCL'],
  ['-c', '[256,256],[256,256],[128,128],[128,128],[128,128],[128,128]'],
  ['-SOP', '-EPH'],
  ['-M', '32'],
].flat();
