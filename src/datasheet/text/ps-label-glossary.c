#include "datasheet/text/ps-label-glossary.h"

#include <string.h>

/* The longest term at a place wins, so a compound needs a row only if its parts mislead. */
static const struct
{
  const char *english;
  const char *terms; /* between spaces */
} entries[] = {
  /* Headings of columns. */
  { "Item", "項目 项目 參數 参数 パラメータ 항목" },
  { "Symbol", "記号 符号 符號 記號 标号 기호" },
  { "Min", "最小 最小值 最小値 최소" },
  { "Typ", "標準 標準値 標準值 标准 标准值 典型 典型值 표준" },
  { "Max", "最大 最大值 最大値 최대" },
  { "Unit", "単位 单位 單位 단위" },
  { "Remark", "備考 备注 備註 비고" },
  { "Note", "注 註 注記 注释" },
  { "Condition", "条件 條件 测试条件 測定条件 조건" },
  { "Value", "数值 數值 定格値" },
  { "Pin", "端子 ピン 引脚 管脚 引腳 腳位 脚位 핀" },
  { "No.", "番号 序号 编号 序號 編號 번호" },
  { "Name", "名称 名稱 端子名 信号名 引脚名" },
  { "Function", "機能 功能 기능" },
  { "Description", "説明 说明 說明 描述 定义 定義 설명" },
  { "Command", "コマンド 指令 命令" },
  { "Register", "レジスタ 寄存器 暫存器" },
  { "Delay", "延时 延時 延迟 ウェイト" },

  /* Headings of sections. */
  { "Revision history", "改訂履歴 改訂記録 変更履歴 修订记录 修改记录 版本记录 修訂記錄 变更记录" },
  { "Contents", "目次 目录 目錄" },
  { "Absolute maximum ratings",
    "絶対最大定格 绝对最大额定值 絕對最大額定值 最大额定值 极限参数 極限參數" },
  { "General", "概要 概述 一般 基本" },
  { "Specifications", "仕様 规格 規格 사양" },
  { "Characteristics", "特性 특성" },
  { "Electrical", "電気的 電気 电气 電氣 电性 电学 전기적" },
  { "Optical", "光学的 光学 光學 光电 광학" },
  { "Mechanical", "機械的 机械 機械 機構" },
  { "Timing", "タイミング 时序 時序 타이밍" },
  { "Sequence", "シーケンス 顺序 順序" },
  { "Power sequence", "上电时序 电源时序 上下电时序 开关机时序 電源時序 上電時序 電圧シーケンス" },
  { "Backlight", "バックライト 背光 背光源 백라이트" },
  { "Touch", "タッチ 触摸 触控 觸控 觸摸" },
  { "Reliability", "信頼性 可靠性 信赖性 信賴性" },
  { "Handling", "取り扱い 取扱い 注意事項 注意事项" },
  { "Packing", "包装 包裝 梱包" },
  { "Interface", "インターフェース インターフェイス インタフェース 接口 介面 接口类型" },
  { "Connector", "コネクタ 连接器 連接器" },

  /* The picture. */
  { "Model", "型名 形名 型番 型号 型號" },
  { "Screen size", "画面サイズ 屏幕尺寸 屏尺寸 螢幕尺寸" },
  { "Diagonal", "対角 对角 對角" },
  { "inch", "インチ 英寸 英吋" },
  { "Active area", "有効表示領域 有効表示範囲 表示領域 表示エリア 有效显示区域 有效显示区 有效区域 "
                   "有效区 显示区域 显示区 显示面积 顯示區域 有效顯示區域" },
  { "Resolution",
    "絵素構成 画素構成 画素数 ドット構成 ドット数 解像度 分辨率 解析度 像素数 点阵 해상도" },
  { "Pixel pitch",
    "絵素ピッチ 画素ピッチ ドットピッチ 像素间距 像素尺寸 像素大小 点距 点间距 畫素間距" },
  { "pixel", "絵素 画素 像素 畫素" },
  { "dots", "ドット" },
  { "Display mode", "表示モード 显示模式 顯示模式" },
  { "normally black", "ノーマリーブラック ノーマリブラック 常黑" },
  { "normally white", "ノーマリーホワイト ノーマリホワイト 常白" },
  { "Colors", "表示色 表示色数 显示颜色 显示色彩 色彩数" },
  { "Driver IC", "ドライバIC 驱动芯片 驱动IC 驅動IC 控制芯片" },
  { "Luminance", "輝度 亮度 辉度 휘도" },
  { "Uniformity", "分布 ムラ 均一性 均匀性 均匀度 均勻度" },
  { "Contrast ratio", "コントラスト比 コントラスト 对比度 對比度 명암비" },
  { "Chromaticity", "色度 色坐标 色座標 色度坐标 색좌표" },
  { "Viewing angle", "視角 視野角 视角" },
  { "White", "白色 白" },
  { "Red", "赤色 赤 红色 红 紅色 紅" },
  { "Green", "緑色 緑 绿色 绿 綠色 綠" },
  { "Blue", "青色 青 蓝色 蓝 藍色 藍" },

  /* Supplies and surroundings. */
  { "Power supply", "電源 电源 供电 供電 전원" },
  { "voltage", "電圧 电压 電壓 전압" },
  { "current", "電流 电流 전류" },
  { "Supply current", "消費電流 消耗电流 工作电流" },
  { "Power consumption", "消費電力 功耗 功率 소비전력" },
  { "Input", "入力 输入 輸入 입력" },
  { "Output", "出力 输出 輸出 출력" },
  { "Analog", "アナログ 模拟 類比" },
  { "Logic", "ロジック デジタル 逻辑 邏輯 数字" },
  { "Ground", "グランド 接地 电源地" },
  { "ripple", "リップル 纹波 漣波" },
  { "rush", "突入 ラッシュ 浪涌" },
  { "leak", "リーク 漏" },
  { "forward", "順 正向 顺向 順向" },
  { "anode", "アノード 阳极 正极 陽極" },
  { "cathode", "カソード 阴极 负极 陰極" },
  { "high", "高电平 高電平 ハイレベル" },
  { "low", "低电平 低電平 ローレベル" },
  { "life", "寿命 壽命" },
  { "Reset", "リセット 复位 復位 重置" },
  { "Operating", "動作 工作 操作 동작" },
  { "Storage", "保存 存储 储存 贮存 儲存 存儲 보관" },
  { "temperature", "温度 溫度 온도" },
  { "humidity", "湿度 濕度 습도" },

  /* Timing. */
  { "Horizontal", "水平 수평" },
  { "Vertical", "垂直 수직" },
  { "Hsync", "行同步" },
  { "Vsync", "场同步 帧同步 場同步" },
  { "sync", "同期 同步" },
  { "clock", "クロック 时钟 時鐘 時脈 클럭" },
  { "line", "ライン" },
  { "frame", "フレーム 帧 幀" },
  { "Frame rate", "帧率 帧频 刷新率 刷新频率 フレームレート" },
  { "frequency", "周波数 频率 頻率 주파수" },
  { "period", "周期 週期 주기" },
  { "total", "总数 总周期 合計" },
  { "pulse width", "パルス幅 脉宽 脉冲宽度 脈寬 同步宽度" },
  { "display", "表示範囲 表示期間 有効 有效 显示周期" },
  { "blanking", "ブランキング 帰線 消隐 消隱" },
  { "back porch", "バックポーチ 后沿 后肩 後沿 後廊 后廊" },
  { "front porch", "フロントポーチ 前沿 前肩 前廊" },
  { "setup", "セットアップ 建立" },
  { "hold", "ホールド 保持" },
  { "duty", "デューティ 占空比" },
  { "data", "データ 数据 資料" },
  { "signal", "信号 信號 신호" },
};

static gboolean
is_east_asian (gunichar c)
{
  return (c >= 0x3040 && c <= 0x9fff) || (c >= 0xac00 && c <= 0xd7a3);
}

gboolean
ps_text_is_east_asian (const char *text)
{
  for (; *text != '\0'; text = g_utf8_next_char (text))
    if ((guchar) *text >= 0xe3 && is_east_asian (g_utf8_get_char (text)))
      return TRUE;
  return FALSE;
}

#define MAX_TERM_LETTERS 12

static GHashTable *
get_terms (void)
{
  static GHashTable *terms;

  if (g_once_init_enter (&terms))
    {
      GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);

      for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
        {
          g_autofree char **words = g_strsplit (entries[i].terms, " ", -1);

          for (char **word = words; *word != NULL; word++)
            g_hash_table_insert (table, *word, (gpointer) entries[i].english);
        }
      g_once_init_leave (&terms, table);
    }
  return terms;
}

gboolean
ps_glossary_has (const char *text)
{
  return g_hash_table_contains (get_terms (), text);
}

/* The English for the longest term at @text, or NULL. */
static const char *
find_term (const char *text, const char **end)
{
  char term[4 * MAX_TERM_LETTERS + 1];
  const char *english = NULL;
  gsize length = 0;

  for (guint letters = 0; letters < MAX_TERM_LETTERS && *text != '\0'; letters++)
    {
      const char *next = g_utf8_next_char (text);

      memcpy (term + length, text, next - text);
      length += next - text;
      term[length] = '\0';
      if (ps_glossary_has (term))
        {
          english = g_hash_table_lookup (get_terms (), term);
          *end = next;
        }
      text = next + (*next == ' ');
    }
  return english;
}

char *
ps_glossary_translate (const char *text)
{
  GString *plain = g_string_new (NULL);

  for (const char *at = text, *end; *at != '\0'; at = end)
    {
      end = g_utf8_next_char (at);

      const char *english = is_east_asian (g_utf8_get_char (at)) ? find_term (at, &end) : NULL;

      if (english == NULL)
        g_string_append_len (plain, at, end - at);
      /* Many tables say it in both languages. */
      else if (strcasestr (text, english) == NULL)
        g_string_append_printf (
            plain, "%s%s%s",
            plain->len > 0 && strchr (" ([", plain->str[plain->len - 1]) == NULL ? " " : "",
            english, strchr (" )]", *end) == NULL ? " " : "");
    }
  return g_strstrip (g_string_free (plain, FALSE));
}
