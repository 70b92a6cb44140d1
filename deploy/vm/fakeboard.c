// SPDX-License-Identifier: MIT
// A GPIO chip and an I2C bus with a 20x4 HD44780 backpack at 0x27, for the test in a virtual machine.
// Write a mask to the parameter `grounded` to close contacts, and read `lcd` to see the first line.
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/module.h>

static uint grounded;
module_param(grounded, uint, 0644);
static char lcd[21];
module_param_string(lcd, lcd, sizeof(lcd), 0444);

static unsigned long pulled_up;
static u8 pins, address;
static bool four_bit;
static int high = -1;

// An input without its pull-up reads low, so a daemon that does not ask for one sees a car in every bay.
static int get(struct gpio_chip *chip, unsigned line) { return (pulled_up & ~grounded) >> line & 1; }
static int input(struct gpio_chip *chip, unsigned line) { return 0; }
static int direction(struct gpio_chip *chip, unsigned line) { return GPIO_LINE_DIRECTION_IN; }

static int configure(struct gpio_chip *chip, unsigned line, unsigned long config)
{
    if (pinconf_to_config_param(config) == PIN_CONFIG_BIAS_PULL_UP)
        set_bit(line, &pulled_up);
    return 0;
}

static void latch(u8 nibble, bool is_data)
{
    u8 value = high < 0 ? nibble : high | nibble >> 4;

    high = four_bit && high < 0 ? nibble : -1;
    if (high >= 0)
        return;
    if (is_data && address++ < 20)
        lcd[address - 1] = value;
    else if (!is_data && value >= 0x40)
        address = value >= 0x80 ? value & 0x7f : 0x80;
    else if (!is_data && value >= 0x20)
        four_bit = !(value & 0x10);
    else if (!is_data && value == 0x01)
        memset(lcd, ' ', 20), address = 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
    int m, i;

    for (m = 0; m < count; m++) {
        if (messages[m].addr != 0x27)
            return -EREMOTEIO;
        for (i = 0; i < messages[m].len; pins = messages[m].buf[i++])
            if (pins & 4 && !(messages[m].buf[i] & 4))
                latch(pins & 0xf0, pins & 1);
    }
    return count;
}

static u32 functionality(struct i2c_adapter *adapter) { return I2C_FUNC_I2C; }

static const struct i2c_algorithm algorithm = { .master_xfer = transfer, .functionality = functionality };
static struct i2c_adapter bus = { .owner = THIS_MODULE, .algo = &algorithm, .name = "fakeboard", .nr = 1 };
static struct gpio_chip header = {
    .label = "pinctrl-bcm2711", .owner = THIS_MODULE, .base = -1, .ngpio = 28,
    .get = get, .direction_input = input, .get_direction = direction, .set_config = configure,
};

static int __init attach(void) { return gpiochip_add_data(&header, NULL) ?: i2c_add_numbered_adapter(&bus); }
module_init(attach);
MODULE_LICENSE("Dual MIT/GPL");
