/*
 * Preloaded in front of a real OpenCL driver, to make its devices answer as other cards do. All
 * work is passed on, so results are real. It prints a line for what the tests count.
 *
 *   DOUBLE_NO_FLOAT64  withholds float64, and saves every kernel's source in kernels.cl
 *   DOUBLE_FREE_MB     fails allocations beyond this, as when other programs hold the rest
 *   DOUBLE_LAZY        fails them only when they are used, as NVIDIA's driver does
 *   DOUBLE_PRELUDE     source text to put before every kernel
 *   DOUBLE_GROUP       launches every kernel in work-groups of this size
 *   DOUBLE_MEETING     while this file exists, a launch waits for one on another queue
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CL_DEVICE_TYPE 0x1000
#define CL_DEVICE_EXTENSIONS 0x1030
#define CL_DEVICE_DOUBLE_FP_CONFIG 0x1032
#define CL_DEVICE_TYPE_GPU 4
#define CL_MEM_SIZE 0x1102
#define CL_MEM_OBJECT_ALLOCATION_FAILURE -4

#define REAL(name) ((typeof(name) *) real(#name))

static atomic_size_t held;
static atomic_int waiting;
static void *unbacked[256];
static int unbacked_count;

int clGetMemObjectInfo(void *buffer, unsigned name, size_t size, void *value, size_t *written);

static void *real(const char *name) {
  void *next = dlsym(RTLD_NEXT, name);
  return next ? next : dlsym(dlopen("libOpenCL.so.1", RTLD_NOW), name);
}

static size_t setting(const char *name) { return getenv(name) ? atol(getenv(name)) : 0; }

static void say(const char *event) { dprintf(STDOUT_FILENO, "double: %s\n", event); }

int clGetDeviceInfo(void *device, unsigned name, size_t size, void *value, size_t *written) {
  int status = REAL(clGetDeviceInfo)(device, name, size, value, written);
  if (status || !value) return status;
  /* Oclgrind claims to be of every type at once, which TornadoVM rejects. */
  if (name == CL_DEVICE_TYPE) *(uint64_t *) value = CL_DEVICE_TYPE_GPU;
  if (setting("DOUBLE_NO_FLOAT64")) {
    char *extension = name == CL_DEVICE_EXTENSIONS ? strstr(value, "cl_khr_fp64") : NULL;
    if (extension) memset(extension, ' ', strlen("cl_khr_fp64"));
    if (name == CL_DEVICE_DOUBLE_FP_CONFIG) memset(value, 0, sizeof(uint64_t));
  }
  return status;
}

void *clCreateProgramWithSource(void *context, unsigned count, const char **parts,
                                const size_t *lengths, int *status) {
  FILE *file = setting("DOUBLE_NO_FLOAT64") ? fopen("kernels.cl", "a") : NULL;
  if (file) {
    fwrite(parts[0], 1, lengths[0], file);
    fclose(file);
  }
  const char *prelude = getenv("DOUBLE_PRELUDE") ?: "\n";
  const char *both[] = {prelude, parts[0]};
  size_t both_lengths[] = {strlen(prelude), lengths[0]};
  return REAL(clCreateProgramWithSource)(context, 2, both, both_lengths, status);
}

void *clCreateBuffer(void *context, uint64_t flags, size_t size, void *host, int *status) {
  size_t free = setting("DOUBLE_FREE_MB") << 20;
  int beyond = free && held + size > free;
  if (beyond && !setting("DOUBLE_LAZY")) {
    *status = CL_MEM_OBJECT_ALLOCATION_FAILURE;
    return NULL;
  }
  held += size;
  say("buffer made");
  void *buffer = REAL(clCreateBuffer)(context, flags, size, host, status);
  if (beyond && size > 4096) unbacked[unbacked_count++] = buffer;
  return buffer;
}

static int is_unbacked(void *buffer) {
  for (int at = 0; at < unbacked_count; at++) {
    if (unbacked[at] == buffer) return 1;
  }
  return 0;
}

#define COPY(name)                                                                                \
  int name(void *queue, void *buffer, unsigned blocking, size_t offset, size_t size, void *host,  \
           unsigned waits, const void *events, void *event) {                                     \
    if (!buffer || is_unbacked(buffer)) {                                                         \
      say("copy failed");                                                                         \
      return CL_MEM_OBJECT_ALLOCATION_FAILURE;                                                    \
    }                                                                                             \
    return REAL(name)(queue, buffer, blocking, offset, size, host, waits, events, event);         \
  }

COPY(clEnqueueReadBuffer)
COPY(clEnqueueWriteBuffer)

int clReleaseMemObject(void *buffer) {
  size_t size = 0;
  REAL(clGetMemObjectInfo)(buffer, CL_MEM_SIZE, sizeof size, &size, NULL);
  held -= size;
  for (int at = 0; at < unbacked_count; at++) {
    if (unbacked[at] == buffer) unbacked[at] = unbacked[--unbacked_count];
  }
  return REAL(clReleaseMemObject)(buffer);
}

void *clCreateCommandQueue(void *context, void *device, uint64_t properties, int *status) {
  say("queue made");
  return REAL(clCreateCommandQueue)(context, device, properties, status);
}

int clReleaseCommandQueue(void *queue) {
  say("queue released");
  return REAL(clReleaseCommandQueue)(queue);
}

static void meet(const char *file) {
  if (++waiting == 2) {
    say("two launches at once");
    unlink(file);
  }
  for (int tick = 0; tick < 2000 && access(file, F_OK) == 0; tick++) usleep(10000);
  unlink(file);
  waiting--;
}

int clEnqueueNDRangeKernel(void *queue, void *kernel, unsigned axes, const size_t *offset,
                           const size_t *global, const size_t *local, unsigned waits,
                           const void *events, void *event) {
  size_t group[3] = {setting("DOUBLE_GROUP"), 1, 1};
  const char *meeting = getenv("DOUBLE_MEETING");
  if (unbacked_count) return CL_MEM_OBJECT_ALLOCATION_FAILURE;
  if (meeting && access(meeting, F_OK) == 0) meet(meeting);
  return REAL(clEnqueueNDRangeKernel)(queue, kernel, axes, offset, global, group[0] ? group : local,
                                      waits, events, event);
}
