/*
 * A test double of the NVIDIA driver, so that TornadoVM's PTX back end works with no GPU. It holds
 * memory, saves each loaded module in the working directory, and prints each launch's block. It
 * runs nothing: no result under it means anything.
 *
 *   DOUBLE_CARDS    the compute capability of each device, such as "86 120"
 *   DOUBLE_FREE_MB  fails allocations beyond this, as when another program has taken the rest
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MEMORY ((size_t) 8 << 30)
#define INVALID_VALUE 1
#define OUT_OF_MEMORY 2
#define SUCCEEDS(name) int name() { return 0; }
#define GIVES_HANDLE(name) int name(uintptr_t *handle) { *handle = ++handles << 12; return 0; }

static uintptr_t handles;
static int cards[16], count;
static size_t held;
static _Thread_local int current;

SUCCEEDS(cuCtxDestroy_v2) SUCCEEDS(cuModuleUnload)
SUCCEEDS(cuEventRecord) SUCCEEDS(cuEventQuery) SUCCEEDS(cuEventSynchronize) SUCCEEDS(cuEventDestroy_v2)
SUCCEEDS(cuStreamSynchronize) SUCCEEDS(cuStreamWaitEvent) SUCCEEDS(cuStreamDestroy_v2)
SUCCEEDS(cuMemHostRegister_v2) SUCCEEDS(cuMemHostUnregister)

GIVES_HANDLE(cuEventCreate) GIVES_HANDLE(cuStreamCreateWithPriority) GIVES_HANDLE(cuModuleGetFunction)

int cuInit() {
  char *rest = getenv("DOUBLE_CARDS");
  for (count = 0; *rest; count++) cards[count] = strtol(rest, &rest, 10);
  return 0;
}

int cuDriverGetVersion(int *version) { *version = 13000; return 0; }
int cuDeviceGetCount(int *devices) { *devices = count; return 0; }
int cuDeviceGet(int *device, int number) { *device = number; return 0; }
int cuDeviceGetName(char *name, int length, int device) { snprintf(name, length, "sm_%d", cards[device]); return 0; }
int cuDeviceTotalMem_v2(size_t *total) { *total = MEMORY; return 0; }
int cuMemGetInfo_v2(size_t *free, size_t *total) { *free = *total = MEMORY; return 0; }
int cuCtxCreate_v2(uintptr_t *context, unsigned flags, int device) { *context = device + 1; return 0; }
int cuCtxCreate_v4(uintptr_t *context, void *options, unsigned flags, int device) { *context = device + 1; return 0; }
int cuCtxSetCurrent(uintptr_t context) { current = context - 1; return 0; }
int cuCtxGetStreamPriorityRange(int *least, int *greatest) { *least = *greatest = 0; return 0; }
int cuStreamIsCapturing(void *stream, int *status) { *status = 0; return 0; }

/* A multiprocessor of these cards holds 1536 threads, which two blocks of 768 fill best. */
int cuOccupancyMaxPotentialBlockSize(int *grid, int *block) {
  int card = cards[current];
  *grid = 1;
  *block = card == 86 || card == 89 || card == 120 ? 768 : 1024;
  return 0;
}

int cuDeviceGetAttribute(int *value, int attribute, int device) {
  switch (attribute) {
    case 5: *value = INT32_MAX; break;           /* grid, x */
    case 6: case 7: *value = 65535; break;       /* grid, y and z */
    case 8: *value = 49152; break;               /* shared memory */
    case 75: *value = cards[device] / 10; break; /* compute capability, major */
    case 76: *value = cards[device] % 10; break; /* and minor */
    default: *value = 1024;                      /* block sizes, and what does not matter */
  }
  return 0;
}

int cuMemAlloc_v2(size_t **address, size_t size) {
  if (getenv("DOUBLE_FREE_MB") && held + size > (size_t) atol(getenv("DOUBLE_FREE_MB")) << 20) return OUT_OF_MEMORY;
  size_t *block = calloc(1, sizeof size + size);
  held += *block = size;
  *address = block + 1;
  return 0;
}

/* TornadoVM takes the error code of a failed allocation for its address. */
static int is_memory(const void *address) { return (uintptr_t) address > 4096; }

int cuMemFree_v2(size_t *address) {
  if (!is_memory(address)) return INVALID_VALUE;
  held -= address[-1];
  free(address - 1);
  return 0;
}

static int copy(void *to, const void *from, size_t size) {
  if (!is_memory(to) || !is_memory(from)) return INVALID_VALUE;
  memcpy(to, from, size);
  return 0;
}

int cuMemcpyHtoDAsync_v2(void *to, const void *from, size_t size) { return copy(to, from, size); }
int cuMemcpyDtoHAsync_v2(void *to, const void *from, size_t size) { return copy(to, from, size); }

int cuLaunchKernel(void *kernel, unsigned gx, unsigned gy, unsigned gz, unsigned x, unsigned y, unsigned z) {
  dprintf(STDOUT_FILENO, "double: sm_%d launches blocks of %u\n", cards[current], x * y * z);
  return 0;
}

int cuModuleLoadDataEx(uintptr_t *module, const char *ptx) {
  char name[48];
  snprintf(name, sizeof name, "sm_%d-%05d.ptx", cards[current], (int) ++handles);
  FILE *file = fopen(name, "w");
  if (!file) return INVALID_VALUE;
  fputs(ptx, file);
  *module = handles;
  return fclose(file) != 0;
}
