# make run    builds the ring for a Cortex-M4F and runs it under QEMU
# make size   shows what each node takes

# The C controllers come from building Firmware.csproj, or from
#   h2sync emit ring.h2net --lang c -o obj/c
GENERATED ?= obj/c
OUT ?= obj/arm

CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard -Os -I$(GENERATED) \
         -std=c99 -pedantic -Wall -Wextra -Wconversion -Wdouble-promotion -Werror

CONTROLLERS = $(patsubst %,$(OUT)/ring_%.o,network n1 n2 n3 n4 n5 n6)

.PHONY: run size

run: $(OUT)/ring.elf
	qemu-system-arm -M mps2-an386 -nographic -semihosting -kernel $<

size: $(CONTROLLERS)
	arm-none-eabi-size $^

$(OUT)/ring.elf: main.c startup.c $(CONTROLLERS)
	$(CC) $(CFLAGS) --specs=rdimon.specs -Wl,--section-start=.vectors=0 -o $@ $^

$(OUT)/%.o: $(GENERATED)/%.c $(wildcard $(GENERATED)/*.h)
	@mkdir -p $(OUT)
	$(CC) $(CFLAGS) -c -o $@ $<

$(GENERATED)/%.c:
	$(error $@ is missing: run dotnet build in this folder first)
