<!-- Drawn once for all cells and rows to refer to, which costs far less than a component in each. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import Disc3 from '@lucide/svelte/icons/disc-3';
  import FileCheck from '@lucide/svelte/icons/file-check';
  import Flag from '@lucide/svelte/icons/flag';
  import Sun from '@lucide/svelte/icons/sun';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Unplug from '@lucide/svelte/icons/unplug';
</script>

<div hidden>
  <Flag id="badge-picked" size={13} fill="currentColor" />
  <Ban id="badge-rejected" size={13} />
  <Unplug id="badge-offline" size={13} />
  <TriangleAlert id="badge-damaged" size={13} />
  <Sun id="badge-clipped" size={13} />
  <FileCheck id="badge-exported" size={13} />
  <Disc3 id="icon-disc" size={15} />
</div>
